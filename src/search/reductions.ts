// Which moves the search gives less depth, or more.
import { logOf } from "./curves.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import { standingOf } from "./pruning.js";
import { NO_SCORE } from "./score.js";
import { position } from "./thread.js";

/** Reductions are counted in 1024ths of a ply. */
const PLY_BITS = 10;

const baseReduction = (depth: number, moveCount: number): number =>
  params.reductionBase + ((logOf(depth) * logOf(moveCount) * params.reductionSlope) >> PLY_BITS);

/** How many plies to take off a late move, which has just been made. */
export function lateMoveReduction(
  frame: Frame,
  depth: number,
  alpha: number,
  promise: number,
  isQuiet: boolean,
  isPv: boolean,
  isCutNode: boolean,
): number {
  let reduction =
    baseReduction(depth, frame.moveCount) - frame.uncertainty * params.reductionUncertainty;
  if (!isPv) reduction += params.reductionNotPv;
  if (frame.wasPv)
    reduction -= frame.tableScore <= alpha ? params.reductionWasPv >> 2 : params.reductionWasPv;
  if (frame.tableDepth >= depth) reduction -= params.reductionDeepTable;
  if (isCutNode) reduction += params.reductionCutNode;
  if (!frame.improving) reduction += params.reductionNotImproving;
  if (!isQuiet) reduction -= params.reductionNoisy;
  else if (frame.isTableMoveNoisy) reduction += params.reductionNoisyTableMove;
  if (position.state.inCheck) reduction -= params.reductionCheck;
  if (frame.child.cutoffs > 2) reduction += params.reductionManyCutoffs;
  const hope = isQuiet
    ? Math.imul(frame.history, params.reductionHistory) +
      Math.imul(promise, params.reductionPromise) +
      Math.imul(standingOf(frame, alpha), params.reductionStanding)
    : Math.imul(frame.history, params.reductionCaptureHistory);
  return (reduction - (hope >> PLY_BITS)) >> PLY_BITS;
}

/** A reduced move that beat alpha by `surplus` is searched again: deeper if by much, less if by little. */
export function secondLookAdjustment(surplus: number, depth: number): number {
  if (surplus > params.deeperMargin + depth * 2) return 1;
  return surplus < params.shallowerMargin ? -1 : 0;
}

/** The parent reduced this move before its static score was known. Adjusts by a ply now that it is. */
export function hindsight({ parent, staticEval }: Frame, depth: number): number {
  if (parent.reduction === 0 || parent.staticEval === NO_SCORE) return 0;
  const gain = staticEval + parent.staticEval;
  if (parent.reduction >= 3 && gain < 0) return 1;
  return depth >= 2 && gain > params.hindsightMargin ? -1 : 0;
}
