// Searches a node's moves, each to the depth that it deserves.
import { type Move, NO_MOVE } from "../board/move.js";
import { learnCorrection } from "./correction.js";
import { earnsPly, maybeSingular, singularBar, singularExtension } from "./extensions.js";
import { CUT_NODE, type Frame, PV_NODE } from "./frame.js";
import { captureHistory, quietHistory } from "./history.js";
import { learnFromBestMove, learnFromFailLow, learnFromSecondLook } from "./learning.js";
import { params } from "./parameters.js";
import { ALL_QUIETS, pickerOf } from "./picker.js";
import { hasPieces, prunesNoisy, prunesQuiet, quietsWorthTrying } from "./pruning.js";
import { lateMoveReduction, reducedBy, secondLookAdjustment } from "./reductions.js";
import {
  DRAW,
  EXACT,
  INFINITE,
  isDecisive,
  isLoss,
  LOWER_BOUND,
  matedIn,
  negate,
  settles,
  UPPER_BOUND,
} from "./score.js";
import { search } from "./search.js";
import { store } from "./table.js";
import { play, position, thread } from "./thread.js";

export function searchMoves(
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

  frame.singularLead = 0;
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
        : prunesNoisy(frame, picker, move, history, depth, alpha);
      if (isPruned) {
        // A quiet move that goes unsearched may well have kept the static score.
        if (isQuiet && frame.staticEval <= alpha) best = Math.max(best, frame.staticEval);
        continue;
      }
    }

    let extension = 0;
    if (move === frame.tableMove && maybeSingular(frame, depth)) {
      const bar = singularBar(frame, depth, node);
      const rival = searchWithout(frame, move, depth, bar, node);
      // Another move beats beta as well, so one of the two will hold.
      if (rival >= bar && rival >= beta && node !== PV_NODE && !isDecisive(rival)) {
        if (rival > frame.staticEval) learnCorrection(frame, depth >> 1, rival);
        return rival;
      }
      frame.singularLead = Math.max(bar - rival, 0);
      extension = singularExtension(frame, beta, node);
    } else if (move === frame.tableMove && earnsPly(frame, depth, alpha, node)) extension = 1;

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
      if (extension < 2 && excluded === NO_MOVE) frame.cutoffs++;
      break;
    }
    alpha = score;
    // With a good move in hand, the rest get a cheaper look.
    if (depth > 2 && depth < 12 && !isDecisive(score)) depth--;
  }

  if (bestMove !== NO_MOVE) learnFromBestMove(frame, picker, bestMove, depth, Math.min(best, beta));
  if (excluded !== NO_MOVE) return moveCount === 0 ? alpha : best;
  if (moveCount === 0) return position.state.inCheck ? matedIn(frame.ply) : DRAW;
  if (bestMove === NO_MOVE || best > beta) best = soften(frame, depth, best, alpha, beta);
  leaveNode(frame, depth, best, bestMove, beta);
  return best;
}

/** The root prunes and extends nothing. */
export function searchRootMove(
  frame: Frame,
  move: Move,
  depth: number,
  alpha: number,
  beta: number,
  moveCount: number,
): number {
  const isQuiet = !position.isNoisy(move);
  const history = isQuiet ? quietHistory(frame, move) : captureHistory(move);
  play(frame, move);
  const score = searchMove(frame, depth, 0, alpha, beta, PV_NODE, moveCount, history, isQuiet);
  position.unmake();
  return score;
}

/** Searches the move just made: the first in full, and later ones cheaply unless they surprise. */
function searchMove(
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
  frame.moveCount = moveCount;

  if (depth >= 2 && moveCount > (isPv ? 2 : 1)) {
    const plies = lateMoveReduction(frame, depth, alpha, history, isQuiet, isPv, node === CUT_NODE);
    const reducedDepth = reducedBy(plies, fullDepth, isPv);
    frame.reduction = fullDepth - reducedDepth;
    score = negate(search(child, reducedDepth, floor - 1, floor, CUT_NODE));
    frame.reduction = 0;
    if (score > alpha && reducedDepth < fullDepth) {
      if (frame.ply > 0) fullDepth += secondLookAdjustment(score - alpha, fullDepth);
      if (reducedDepth < fullDepth)
        score = negate(search(child, fullDepth, floor - 1, floor, childNode));
      if (isQuiet) learnFromSecondLook(frame, fullDepth, score > alpha);
    }
  } else if (!isPv || moveCount > 1) {
    score = negate(search(child, fullDepth, floor - 1, floor, childNode));
  }
  if (isPv && score > alpha) score = negate(search(child, fullDepth, negate(beta), floor, PV_NODE));
  return score;
}

/** The best that the other moves can do against `bar`, at half depth. */
function searchWithout(frame: Frame, move: Move, depth: number, bar: number, node: number): number {
  frame.excluded = move;
  const score = searchMoves(frame, (depth - 1) >> 1, bar - 1, bar, node & CUT_NODE);
  frame.excluded = NO_MOVE;
  return score;
}

/** How far a shallow cutoff exceeds beta is largely luck, as is how far a failure falls below the static score. */
function soften(frame: Frame, depth: number, best: number, alpha: number, beta: number): number {
  const { staticEval } = frame;
  if (isDecisive(best)) return best;
  if (best > beta && !isDecisive(beta)) return best - (((best - beta) / (depth + 1)) | 0);
  if (best >= staticEval || staticEval > alpha) return best;
  return best + (Math.imul(staticEval - best, params.failLowSoftening) >> 6);
}

function leaveNode(frame: Frame, depth: number, best: number, bestMove: Move, beta: number): void {
  const { state } = position;
  let bound = best >= beta ? LOWER_BOUND : EXACT;
  if (bestMove === NO_MOVE) {
    bound = UPPER_BOUND;
    learnFromFailLow(frame, depth, best);
  }
  store(state, frame.ply, depth, bound, best, bestMove, frame.rawEval, frame.wasPv);
  const isTactical = state.inCheck || (bestMove !== NO_MOVE && position.isNoisy(bestMove));
  if (!isTactical && !isDecisive(best) && settles(bound, best, frame.staticEval)) {
    learnCorrection(frame, depth, best);
  }
}
