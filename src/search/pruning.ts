// Which moves the search skips or searches less deeply. These decide and do not search.
import { HIGH } from "../board/bits.js";
import { SIDE } from "../board/board.js";
import { type Move, moveTo } from "../board/move.js";
import { KING, PAWN } from "../board/piece.js";
import { winsAtLeast } from "./exchange.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import type { MovePicker } from "./picker.js";
import { position } from "./thread.js";
import { threatBit } from "./threats.js";

/** Reductions are counted in 1024ths of a ply. */
const PLY_BITS = 10;

/** 32 × ln(n), so that the product of two is in 1024ths. */
const LOGS = Int32Array.from({ length: 512 }, (_, n) =>
  n === 0 ? 0 : Math.round(32 * Math.log(n)),
);

const baseReduction = (depth: number, moveCount: number): number =>
  params.reductionBase + ((LOGS[depth] * LOGS[moveCount] * params.reductionSlope) >> PLY_BITS);

/** With only king and pawns, zugzwang is common and passing proves nothing. */
export function hasPieces(): boolean {
  const { sets, turn } = position;
  const lo = sets[SIDE + turn] & ~(sets[PAWN] | sets[KING]);
  const hi = sets[HIGH + SIDE + turn] & ~(sets[HIGH + PAWN] | sets[HIGH + KING]);
  return (lo | hi) !== 0;
}

/** In check the static score is `NO_SCORE`, which is above any alpha. */
const isFutile = (frame: Frame, depth: number, alpha: number): boolean =>
  depth <= 8 && frame.staticEval + params.futilityBase + params.futilityPerPly * depth <= alpha;

/** Whether no further quiet move is worth a look. Asked between moves, it can save generating them. */
export function hasTriedEnough(frame: Frame, depth: number, moveCount: number, alpha: number) {
  const enough = (3 + depth * depth) >> (frame.improving ? 0 : 1);
  return moveCount >= enough || isFutile(frame, depth - 1, alpha);
}

/** Whether a quiet move is not worth searching. May also tell the picker to skip the rest. */
export function prunesQuiet(
  frame: Frame,
  picker: MovePicker,
  move: Move,
  history: number,
  depth: number,
  moveCount: number,
  alpha: number,
): boolean {
  if (depth <= 5 && history < Math.imul(params.historyPruning, 0 - depth)) return true;

  const likelyDepth = Math.max(
    0,
    depth - ((baseReduction(depth, moveCount) - (history >> 3)) >> PLY_BITS),
  );
  if (isFutile(frame, likelyDepth, alpha)) {
    picker.skipsQuiets = true;
    return true;
  }
  if (threatBit(frame, moveTo(move)) === 0) return false;
  return !winsAtLeast(position, move, 0 - params.quietExchangeMargin * likelyDepth * likelyDepth);
}

export function prunesNoisy(picker: MovePicker, move: Move, history: number, depth: number) {
  if (!picker.isAtBadCaptures()) return false;
  return !winsAtLeast(position, move, 0 - params.noisyExchangeMargin * depth - (history >> 6));
}

/** How many plies to take off a late move, which has just been made. */
export function lateMoveReduction(
  frame: Frame,
  depth: number,
  moveCount: number,
  history: number,
  isQuiet: boolean,
  isPv: boolean,
  isCutNode: boolean,
): number {
  let reduction = baseReduction(depth, moveCount);
  if (!isPv) reduction += params.reductionNotPv >> 1;
  if (frame.wasPv) reduction -= params.reductionNotPv;
  if (isCutNode) reduction += params.reductionCutNode;
  if (!frame.improving) reduction += params.reductionNotImproving;
  if (!isQuiet) reduction -= params.reductionNoisy;
  else if (frame.isTableMoveNoisy) reduction += params.reductionNoisyTableMove;
  if (position.state.inCheck) reduction -= params.reductionCheck;
  if (position.state.move === frame.killer) reduction -= params.reductionKiller;
  if (frame.child.cutoffs > 2) reduction += params.reductionManyCutoffs;
  return (reduction - (Math.imul(history, params.reductionHistory) >> PLY_BITS)) >> PLY_BITS;
}
