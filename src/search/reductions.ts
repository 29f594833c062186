// Which moves the search gives less depth, and when it gives some back.
import { NO_MOVE } from "../board/move.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import { NO_SCORE } from "./score.js";
import { position } from "./thread.js";

/** Reductions are counted in 1024ths of a ply. */
const PLY_BITS = 10;

/** 32 × ln(n), so that the product of two is in 1024ths. */
const LOGS = Int32Array.from({ length: 512 }, (_, n) =>
  n === 0 ? 0 : Math.round(32 * Math.log(n)),
);

const baseReduction = (depth: number, moveCount: number): number =>
  params.reductionBase + ((LOGS[depth] * LOGS[moveCount] * params.reductionSlope) >> PLY_BITS);

/** The depth that a late quiet move will probably be given, as far as can be told before making it. */
export const likelyDepthOf = (depth: number, moveCount: number, history: number): number =>
  Math.max(0, depth - ((baseReduction(depth, moveCount) - ((history * 3) >> 4)) >> PLY_BITS));

/** How many plies to take off a late move, which has just been made. */
export function lateMoveReduction(
  frame: Frame,
  depth: number,
  alpha: number,
  history: number,
  isQuiet: boolean,
  isPv: boolean,
  isCutNode: boolean,
): number {
  let reduction =
    baseReduction(depth, frame.moveCount) - frame.uncertainty * params.reductionUncertainty;
  // By the logarithm alone, the last moves would hardly be looked at.
  reduction += 300 - Math.min(frame.moveCount, 20) * params.reductionPerMove;
  if (!isPv) reduction += params.reductionNotPv;
  if (frame.wasPv)
    reduction -= frame.tableScore <= alpha ? params.reductionWasPv >> 2 : params.reductionWasPv;
  if (frame.tableDepth >= depth) reduction -= params.reductionDeepTable;
  if (isCutNode) reduction += params.reductionCutNode;
  if (!frame.improving) reduction += params.reductionNotImproving;
  if (!isQuiet) reduction -= params.reductionNoisy;
  else if (frame.isTableMoveNoisy) reduction += params.reductionNoisyTableMove;
  if (position.state.inCheck) reduction -= params.reductionCheck;
  if (position.state.move === frame.killer) reduction -= params.reductionKiller;
  if (frame.child.cutoffs > 2) reduction += params.reductionManyCutoffs;
  reduction += Math.min(frame.singularLead * params.reductionSingularLead, 1 << PLY_BITS);
  return (reduction - (Math.imul(history, params.reductionHistory) >> PLY_BITS)) >> PLY_BITS;
}

/** No move is reduced into quiescence, and on the main line it keeps a ply more. */
export function reducedBy(plies: number, depth: number, isPv: boolean): number {
  const reduced = Math.max(depth - plies, 1);
  return Math.min(isPv ? reduced + 1 : reduced, depth);
}

/** A reduced move that beat alpha by `surplus` is searched again: deeper if by much, less if by little. */
export function secondLookAdjustment(surplus: number, depth: number): number {
  if (surplus > params.deeperMargin + depth * 2) return 1;
  return surplus < params.shallowerMargin ? -1 : 0;
}

/** With no stored move, or one from a far shallower search, the node's moves come in a poor order. */
export const isPoorlyOrdered = ({ tableMove, tableDepth }: Frame, depth: number): boolean =>
  tableMove === NO_MOVE || tableDepth + 4 < depth;

/** The parent reduced this move before its static score was known. Adjusts by a ply now that it is. */
export function hindsight({ parent, staticEval }: Frame, depth: number): number {
  if (parent.reduction < 2 || parent.staticEval === NO_SCORE) return 0;
  const gain = staticEval + parent.staticEval;
  if (parent.reduction >= 3 && gain < 0) return 1;
  return depth >= 2 && gain > params.hindsightMargin ? -1 : 0;
}
