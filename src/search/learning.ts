// What a finished node teaches the history tables.
import { type Move, NULL_MOVE } from "../board/move.js";
import { EMPTY } from "../board/piece.js";
import type { Frame } from "./frame.js";
import {
  historyBonus,
  historyMalus,
  rewardCapture,
  rewardContinuation,
  rewardLastMove,
  rewardQuiet,
} from "./history.js";
import { params } from "./parameters.js";
import type { MovePicker } from "./picker.js";
import { NO_SCORE } from "./score.js";
import { position } from "./thread.js";

const wasLastMoveQuiet = (): boolean =>
  position.state.captured === EMPTY && position.state.move !== NULL_MOVE;

/** Rewards the move that caused a cutoff, at the expense of those tried before it. */
export function learnFromCutoff(
  frame: Frame,
  picker: MovePicker,
  best: Move,
  depth: number,
  beta: number,
): void {
  const isQuiet = !position.isNoisy(best);
  const isSurprise = frame.staticEval < beta;
  const bonus = historyBonus(isSurprise ? depth + 1 : depth);
  const malus = historyMalus(depth);
  if (isQuiet) frame.killer = best;
  // A shallow cutoff by the first move says little: any other might have done as well.
  if (!isQuiet) rewardCapture(best, bonus);
  else if (depth > 3 || picker.tried > 0) rewardQuiet(frame, best, bonus);
  for (let index = 0; index < picker.tried; index++) {
    const move = picker.triedMove(index);
    if (position.isNoisy(move)) rewardCapture(move, malus);
    else if (isQuiet) rewardQuiet(frame, move, malus);
  }
}

/** No move was good enough here, which speaks well of the opponent's last one, and more so if it surprised. */
export function learnFromFailLow(frame: Frame, depth: number, best: number): void {
  if (!wasLastMoveQuiet()) return;
  let weight = params.failLowWeight;
  if (frame.parent.moveCount > 6) weight += params.failLowLateMoveWeight;
  if (!position.state.inCheck && best < frame.staticEval - 80)
    weight += params.failLowSurpriseWeight;
  const bonus = Math.imul(historyBonus(depth), weight) >> 7;
  rewardLastMove(frame, bonus);
  rewardContinuation(frame.parent, frame.parent.played, bonus);
}

/** The quiet move just made beat alpha when reduced. The full search has borne that out, or has not. */
export function learnFromSecondLook(frame: Frame, depth: number, wasConfirmed: boolean): void {
  const change = wasConfirmed ? historyBonus(depth) : historyMalus(depth);
  rewardContinuation(frame, frame.played, Math.imul(change, params.secondLookWeight) >> 7);
}

/** A quiet move that improved its side's static score is worth trying earlier next time. */
export function learnFromEvalChange(frame: Frame): void {
  if (frame.parent.staticEval === NO_SCORE || !wasLastMoveQuiet()) return;
  const gain = 0 - frame.staticEval - frame.parent.staticEval;
  rewardLastMove(
    frame,
    Math.imul(Math.min(Math.max(gain, -125), 125) + 30, params.evalChangeWeight) >> 3,
  );
}
