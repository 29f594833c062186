// Principal variation search. `search` decides whether a node needs its moves searched at all, and
// `searchMoves` searches them.
import { type Move, NO_MOVE, NULL_MOVE } from "../board/move.js";
import { evaluate } from "../eval/evaluate.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import { correct, learnCorrection } from "./correction.js";
import { winsAtLeast } from "./exchange.js";
import type { Frame } from "./frame.js";
import { captureHistory, quietHistory } from "./history.js";
import { learnFromCutoff, learnFromEvalChange, learnFromFailLow } from "./learning.js";
import { params } from "./parameters.js";
import { ALL_QUIETS, NO_QUIETS, pickerOf } from "./picker.js";
import {
  hasPieces,
  lateMoveReduction,
  prunesNoisy,
  prunesQuiet,
  quietsWorthTrying,
} from "./pruning.js";
import { quiesce } from "./quiescence.js";
import { canRepeat, isDraw } from "./repetition.js";
import {
  DRAW,
  EXACT,
  INFINITE,
  isLoss,
  isMate,
  isWin,
  LOWER_BOUND,
  matedIn,
  NO_BOUND,
  NO_SCORE,
  negate,
  settles,
  UPPER_BOUND,
} from "./score.js";
import { found, probe, store } from "./table.js";
import { countNode, pass, play, position, thread } from "./thread.js";
import { findThreats } from "./threats.js";

// What a node is expected to do: fail low, fail high, or lie on the principal variation.
export const ALL_NODE = 0;
export const CUT_NODE = 1;
export const PV_NODE = 2;

/** Near the fifty-move draw, a stored score may come from a line with time to spare. */
const TRUSTED_HALFMOVES = 90;

export function search(
  frame: Frame,
  depth: number,
  alpha: number,
  beta: number,
  node: number,
): number {
  const isPv = node === PV_NODE;
  if (depth <= 0) return quiesce(frame, alpha, beta, isPv);
  const { state } = position;
  const { ply } = frame;
  countNode();
  if (isPv) frame.pvLength = 0;

  // Draws, and windows that no mate from here could reach.
  if (isDraw(position, ply) || ply >= MAX_PLY) return DRAW;
  if (alpha < DRAW && canRepeat(position, ply)) alpha = DRAW;
  if (alpha >= beta) return alpha;
  if (matedIn(ply) >= beta) return matedIn(ply);
  if (negate(matedIn(ply + 1)) <= alpha) return alpha;

  probe(state, ply);
  const isTableEnough = found.depth >= depth && settles(found.bound, found.score, beta);
  if (!isPv && isTableEnough && state.halfmoves < TRUSTED_HALFMOVES) return found.score;
  enterNode(frame, isPv);

  if (!state.inCheck) {
    depth += hindsight(frame, depth);
    if (!isPv && !isMate(beta)) {
      const score = tryShortcuts(frame, depth, beta, node);
      if (score !== NO_SCORE) return score;
    }
  }

  // With no stored move the ordering is poor, so a cheaper search finds one for next time.
  if (depth >= 4 && node !== ALL_NODE && frame.tableMove === NO_MOVE) depth--;
  findThreats(position, frame);
  return searchMoves(frame, depth, alpha, beta, node);
}

/** Fills in the frame from the table entry just probed, and from the network. */
function enterNode(frame: Frame, isPv: boolean): void {
  const { state } = position;
  frame.tableMove = found.move;
  frame.isTableMoveNoisy = found.move !== NO_MOVE && position.isNoisy(found.move);
  frame.tableScore = found.score;
  frame.tableDepth = found.depth;
  frame.tableBound = found.bound;
  frame.wasPv = isPv || found.wasPv;
  frame.child.killer = NO_MOVE;
  frame.child.child.cutoffs = 0;
  if (state.inCheck) {
    frame.rawEval = NO_SCORE;
    frame.staticEval = NO_SCORE;
    frame.improving = false;
    return;
  }
  frame.rawEval = found.staticEval;
  if (frame.rawEval === NO_SCORE) {
    frame.rawEval = evaluate(position, frame.ply);
    store(state, frame.ply, 0, NO_BOUND, 0, NO_MOVE, frame.rawEval, frame.wasPv);
  }
  frame.staticEval = correct(frame, frame.rawEval);
  let earlier = frame.parent.parent;
  if (earlier.staticEval === NO_SCORE) earlier = earlier.parent.parent;
  frame.improving = earlier.staticEval === NO_SCORE || frame.staticEval > earlier.staticEval;
  learnFromEvalChange(frame);
}

/** The parent reduced this move before its static score was known. Adjusts by a ply now that it is. */
function hindsight({ parent, staticEval }: Frame, depth: number): number {
  if (parent.reduction === 0 || parent.staticEval === NO_SCORE) return 0;
  const gain = staticEval + parent.staticEval;
  if (parent.reduction >= 3 && gain < 0) return 1;
  return depth >= 2 && gain > params.hindsightMargin ? -1 : 0;
}

/** Cheap ways to settle a zero-window node. Returns `NO_SCORE` if none does. */
function tryShortcuts(frame: Frame, depth: number, beta: number, node: number): number {
  const { staticEval, tableScore } = frame;
  const isTableBetter = settles(frame.tableBound, tableScore, staticEval) && !isMate(tableScore);
  const estimate = isTableBetter ? tableScore : staticEval;

  // Reverse futility: so far above beta that a shallow search will not bring it down.
  const margin = params.reverseFutilityMargin * (frame.improving ? depth - 1 : depth) + 12;
  if (depth <= 10 && !frame.wasPv && estimate - margin >= beta) return (estimate + beta) >> 1;

  // Razoring: so far below that only a capture could help.
  if (
    depth <= 4 &&
    estimate + params.razorMargin + params.razorPerSquaredPly * depth * depth < beta
  ) {
    const score = quiesce(frame, beta - 1, beta, false);
    if (score < beta) return score;
  }

  const isStrong = estimate >= beta && staticEval + depth * 20 >= beta + params.nullMoveMargin;
  if (depth >= 3 && isStrong && mayPass(frame)) {
    const score = searchNullMove(frame, depth, beta, estimate, node);
    if (score >= beta) return score;
  }
  return depth >= 5 ? probCut(frame, depth, beta, node) : NO_SCORE;
}

const mayPass = (frame: Frame): boolean =>
  position.state.move !== NULL_MOVE && frame.ply >= thread.nullMovesFromPly && hasPieces();

/** A position that holds beta even after a free move for the opponent is surely good enough. */
function searchNullMove(frame: Frame, depth: number, beta: number, estimate: number, node: number) {
  const surplus = Math.min(((estimate - beta) / params.nullMoveEvalPerPly) | 0, 4);
  const reduced = depth - 4 - ((depth / 3) | 0) - surplus;
  pass(frame);
  const score = negate(search(frame.child, reduced, negate(beta), 1 - beta, node ^ 1));
  position.unmake();
  if (score < beta || thread.isStopped) return score;
  if (depth < 13 || reduced <= 0 || thread.nullMovesFromPly > 0) return isWin(score) ? beta : score;

  // Deep down a wrong cutoff is costly, so real moves must confirm that this is no zugzwang.
  thread.nullMovesFromPly = frame.ply + reduced;
  findThreats(position, frame);
  const confirmed = searchMoves(frame, reduced, beta - 1, beta, ALL_NODE);
  thread.nullMovesFromPly = 0;
  return confirmed;
}

/** A capture that beats beta by a margin in a much shallower search will probably beat it in full. */
function probCut(frame: Frame, depth: number, beta: number, node: number): number {
  const raised = beta + params.probCutMargin - (frame.improving ? 50 : 0);
  if (frame.tableDepth >= depth - 3 && frame.tableScore < raised) return NO_SCORE;
  const picker = pickerOf(frame);
  picker.begin(frame.isTableMoveNoisy ? frame.tableMove : NO_MOVE, NO_MOVE, NO_QUIETS);
  for (let move = picker.next(frame); move !== NO_MOVE; move = picker.next(frame)) {
    if (!winsAtLeast(position, move, (raised - frame.staticEval) >> 1)) continue;
    play(frame, move);
    let score = negate(quiesce(frame.child, negate(raised), 1 - raised, false));
    if (score >= raised) {
      score = negate(search(frame.child, depth - 4, negate(raised), 1 - raised, node ^ 1));
    }
    position.unmake();
    if (thread.isStopped) return DRAW;
    if (score < raised) continue;
    store(
      position.state,
      frame.ply,
      depth - 3,
      LOWER_BOUND,
      score,
      move,
      frame.rawEval,
      frame.wasPv,
    );
    return isMate(score) ? score : score - (raised - beta);
  }
  return NO_SCORE;
}

function searchMoves(
  frame: Frame,
  depth: number,
  alpha: number,
  beta: number,
  node: number,
): number {
  const { excluded } = frame;
  const picker = pickerOf(frame);
  const mayPrune = hasPieces();
  let best = -INFINITE;
  let bestMove = NO_MOVE;
  let moveCount = 0;

  picker.begin(frame.tableMove, frame.killer, ALL_QUIETS);
  for (let move = picker.next(frame); move !== NO_MOVE; move = picker.next(frame)) {
    if (move === excluded) continue;
    moveCount++;
    const isQuiet = !position.isNoisy(move);
    const history = isQuiet ? quietHistory(frame, move) : captureHistory(move);

    // Nothing is pruned until some move avoids mate, so a mate score is always proven.
    if (mayPrune && !isLoss(best)) {
      const isPruned = isQuiet
        ? prunesQuiet(frame, picker, move, history, depth, moveCount, alpha)
        : prunesNoisy(picker, move, history, depth);
      if (isPruned) continue;
    }

    let extension = 0;
    if (move === frame.tableMove && maybeSingular(frame, depth)) {
      const bar = frame.tableScore - ((depth * params.singularMargin) >> 4);
      const rival = searchWithout(frame, move, depth, bar, node);
      // Another move beats beta as well, so one of the two will hold.
      if (rival >= bar && rival >= beta && node !== PV_NODE && !isMate(rival)) return rival;
      extension = singularExtension(frame, bar - rival, beta, node);
    }

    play(frame, move);
    const score = searchMove(
      frame,
      depth,
      extension,
      alpha,
      beta,
      node,
      moveCount,
      history,
      isQuiet,
    );
    position.unmake();
    if (thread.isStopped) return DRAW;

    if (score > best) best = score;
    if (score <= alpha) {
      picker.noteTried(move);
      if (mayPrune && !isLoss(best))
        picker.limitQuiets(quietsWorthTrying(frame, depth, moveCount, alpha));
      continue;
    }
    bestMove = move;
    if (node === PV_NODE) frame.extendPv(move);
    if (score >= beta) {
      frame.cutoffs++;
      learnFromCutoff(frame, picker, move, depth);
      break;
    }
    alpha = score;
    // With a good move in hand, the rest get a slightly cheaper look.
    if (depth > 2 && depth < 12 && !isMate(score)) depth--;
  }

  if (excluded !== NO_MOVE) return moveCount === 0 ? alpha : best;
  if (moveCount === 0) return position.state.inCheck ? matedIn(frame.ply) : DRAW;
  leaveNode(frame, depth, best, bestMove, beta);
  return best;
}

/** Searches the move just made: the first in full, and later ones cheaply unless they surprise. */
export function searchMove(
  frame: Frame,
  depth: number,
  extension: number,
  alpha: number,
  beta: number,
  node: number,
  moveCount: number,
  history: number,
  isQuiet: boolean,
): number {
  const { child } = frame;
  const isPv = node === PV_NODE;
  const floor = negate(alpha);
  const childNode = isPv ? CUT_NODE : node ^ 1;
  let fullDepth = depth - 1 + extension;
  let score = alpha + 1;

  if (depth >= 2 && moveCount > (isPv ? 2 : 1)) {
    const plies = lateMoveReduction(
      frame,
      depth,
      moveCount,
      history,
      isQuiet,
      isPv,
      node === CUT_NODE,
    );
    const reducedDepth = Math.max(1, fullDepth - Math.max(plies, 0));
    frame.reduction = fullDepth - reducedDepth;
    score = negate(search(child, reducedDepth, floor - 1, floor, CUT_NODE));
    frame.reduction = 0;
    if (score > alpha && reducedDepth < fullDepth) {
      if (score > alpha + params.deeperMargin + fullDepth * 2 && frame.ply > 0) fullDepth++;
      score = negate(search(child, fullDepth, floor - 1, floor, childNode));
    }
  } else if (!isPv || moveCount > 1) {
    score = negate(search(child, fullDepth, floor - 1, floor, childNode));
  }
  if (isPv && score > alpha) score = negate(search(child, fullDepth, negate(beta), floor, PV_NODE));
  return score;
}

/** Whether the table's move is backed well enough to ask if it is the only good one. */
function maybeSingular(frame: Frame, depth: number): boolean {
  return (
    depth >= 6 &&
    frame.ply < thread.rootDepth * 2 &&
    frame.tableDepth >= depth - 3 &&
    (frame.tableBound & LOWER_BOUND) !== 0 &&
    !isMate(frame.tableScore)
  );
}

/** The best that the other moves can do against `bar`, at half depth. */
function searchWithout(frame: Frame, move: Move, depth: number, bar: number, node: number): number {
  frame.excluded = move;
  const score = searchMoves(frame, (depth - 1) >> 1, bar - 1, bar, node & CUT_NODE);
  frame.excluded = NO_MOVE;
  return score;
}

/** `lead` is how far the other moves fell short. A move with rivals is searched less, not more. */
function singularExtension(frame: Frame, lead: number, beta: number, node: number): number {
  if (lead <= 0) return frame.tableScore >= beta || node === CUT_NODE ? -2 : 0;
  if (node === PV_NODE || lead <= params.doubleExtensionMargin) return 1;
  return lead > params.tripleExtensionMargin && !frame.isTableMoveNoisy ? 3 : 2;
}

function leaveNode(frame: Frame, depth: number, best: number, bestMove: Move, beta: number): void {
  const { state } = position;
  let bound = best >= beta ? LOWER_BOUND : EXACT;
  if (bestMove === NO_MOVE) {
    bound = UPPER_BOUND;
    learnFromFailLow(frame, depth);
  }
  store(state, frame.ply, depth, bound, best, bestMove, frame.rawEval, frame.wasPv);
  const isTactical = state.inCheck || (bestMove !== NO_MOVE && position.isNoisy(bestMove));
  if (!isTactical && !isMate(best) && settles(bound, best, frame.staticEval)) {
    learnCorrection(frame, depth, best);
  }
}
