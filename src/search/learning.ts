// What a finished node teaches the history tables.
import { type Move, NO_MOVE, NULL_MOVE } from "../board/move.js";
import { EMPTY } from "../board/piece.js";
import type { Frame } from "./frame.js";
import {
  historyBonus,
  historyMalus,
  playedOf,
  rewardCapture,
  rewardContinuation,
  rewardLastCapture,
  rewardLastMove,
  rewardQuiet,
} from "./history.js";
import { params } from "./parameters.js";
import type { MovePicker } from "./picker.js";
import { NO_SCORE } from "./score.js";
import { position } from "./thread.js";

const wasLastMoveQuiet = (): boolean =>
  position.state.captured === EMPTY && position.state.move !== NULL_MOVE;

/** Rewards a node's best move, at the expense of the others tried, and most of all the first ones. */
export function learnFromBestMove(
  frame: Frame,
  picker: MovePicker,
  best: Move,
  depth: number,
  score: number,
): void {
  const isQuiet = !position.isNoisy(best);
  const isSurprise = frame.staticEval < score;
  // A move that came late in the order has further to climb.
  const weight = 32 + Math.min(picker.tried, 8) * params.historyBonusPerFailure;
  const bonus = Math.imul(historyBonus(isSurprise ? depth + 1 : depth), weight) >> 5;
  const malus = historyMalus(depth);
  if (isQuiet) {
    frame.killer = best;
    rewardQuiet(frame, best, bonus);
  } else rewardCapture(best, bonus);
  for (let index = 0; index < picker.tried; index++) {
    const move = picker.triedMove(index);
    if (position.isNoisy(move)) rewardCapture(move, malus);
    else if (isQuiet) rewardQuiet(frame, move, ((malus * 8) / (7 + index)) | 0);
  }
}

/** The table's move has refuted one of the opponent's likeliest, with no search to learn from. */
export function learnFromTableCutoff(frame: Frame, move: Move, depth: number): void {
  if (move === NO_MOVE || position.isNoisy(move) || frame.parent.moveCount > 3) return;
  rewardContinuation(frame, playedOf(move), historyBonus(depth) >> 1);
}

/** No move was good enough here, which speaks well of the opponent's last one, and more so if it surprised. */
export function learnFromFailLow(frame: Frame, depth: number, best: number): void {
  if (position.state.captured !== EMPTY) rewardLastCapture(historyBonus(depth) >> 1);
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
