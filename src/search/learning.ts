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
import type { MovePicker } from "./picker.js";
import { NO_SCORE } from "./score.js";
import { position } from "./thread.js";

const wasLastMoveQuiet = (): boolean =>
  position.state.captured === EMPTY && position.state.move !== NULL_MOVE;

/** Rewards the move that caused a cutoff, at the expense of those tried before it. */
export function learnFromCutoff(frame: Frame, picker: MovePicker, best: Move, depth: number): void {
  const isQuiet = !position.isNoisy(best);
  const malus = historyMalus(depth);
  if (isQuiet) {
    frame.killer = best;
    rewardQuiet(frame, best, historyBonus(depth));
  } else {
    rewardCapture(best, historyBonus(depth));
  }
  for (let index = 0; index < picker.tried; index++) {
    const move = picker.triedMove(index);
    if (position.isNoisy(move)) rewardCapture(move, malus);
    else if (isQuiet) rewardQuiet(frame, move, malus);
  }
}

/** No move was good enough here, which speaks well of the opponent's last one. */
export function learnFromFailLow(frame: Frame, depth: number): void {
  if (!wasLastMoveQuiet()) return;
  const bonus = historyBonus(depth) >> 1;
  rewardLastMove(frame, bonus);
  rewardContinuation(frame.parent, frame.parent.played, bonus);
}

/** A quiet move that improved its side's static score is worth trying earlier next time. */
export function learnFromEvalChange(frame: Frame): void {
  if (frame.parent.staticEval === NO_SCORE || !wasLastMoveQuiet()) return;
  const gain = 0 - frame.staticEval - frame.parent.staticEval;
  rewardLastMove(frame, Math.min(Math.max(gain << 2, -500), 500) + 120);
}
