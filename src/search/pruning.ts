// Which moves the search skips or searches less deeply. These decide and do not search.
import { HIGH } from "../board/bits.js";
import { SIDE } from "../board/board.js";
import { type Move, moveTo } from "../board/move.js";
import { KING, PAWN } from "../board/piece.js";
import { givesCheck } from "./checks.js";
import { winsAtLeast } from "./exchange.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import { ALL_QUIETS, type MovePicker, NO_QUIETS, ONLY_CHECKS } from "./picker.js";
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

/** Which further quiet moves are worth a look. Asked between moves, it can save generating them. */
export function quietsWorthTrying(frame: Frame, depth: number, moveCount: number, alpha: number) {
  const sixteenths = params.lateMoveBase + params.lateMovePerSquaredPly * depth * depth;
  if (moveCount >= sixteenths >> (frame.improving ? 4 : 5)) return NO_QUIETS;
  if (!isFutile(frame, depth - 1, alpha)) return ALL_QUIETS;
  return depth > 1 ? ONLY_CHECKS : NO_QUIETS;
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
  const likelyDepth = Math.max(
    0,
    depth - ((baseReduction(depth, moveCount) - (history >> 3)) >> PLY_BITS),
  );
  const isHopeless = isFutile(frame, likelyDepth, alpha);
  if (isHopeless) picker.limitQuiets(ONLY_CHECKS);
  if (givesCheck(move)) return !winsAtLeast(position, move, 0 - params.checkExchangeMargin * depth);
  if (isHopeless || (depth <= 5 && history < Math.imul(params.historyPruning, 0 - depth)))
    return true;
  if (threatBit(frame, moveTo(move)) === 0) return false;
  return !winsAtLeast(position, move, 0 - params.quietExchangeMargin * likelyDepth * likelyDepth);
}

export function prunesNoisy(picker: MovePicker, move: Move, history: number, depth: number) {
  if (!picker.isAtBadCaptures()) return false;
  const margin = givesCheck(move) ? params.checkExchangeMargin : params.noisyExchangeMargin;
  return !winsAtLeast(position, move, 0 - margin * depth - (history >> 6));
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
