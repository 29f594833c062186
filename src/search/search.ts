// Principal variation search, up to the point where a node needs its moves searched.
import { NO_MOVE } from "../board/move.js";
import { evaluate } from "../eval/evaluate.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import { correct, expectedError } from "./correction.js";
import { ALL_NODE, type Frame, PV_NODE } from "./frame.js";
import { learnFromEvalChange, learnFromTableCutoff } from "./learning.js";
import { searchMoves } from "./move-loop.js";
import { params } from "./parameters.js";
import { quiesce } from "./quiescence.js";
import { hindsight, isPoorlyOrdered } from "./reductions.js";
import { canRepeat, isDraw } from "./repetition.js";
import {
  DRAW,
  EXACT,
  isDecisive,
  isLoss,
  isWin,
  LOWER_BOUND,
  matedIn,
  NO_BOUND,
  NO_SCORE,
  negate,
  settles,
  UPPER_BOUND,
} from "./score.js";
import { isTableFarAbove, tryShortcuts } from "./shortcuts.js";
import { found, probe, store } from "./table.js";
import { knownScore } from "./tablebase.js";
import { countNode, position, thread } from "./thread.js";
import { findThreats } from "./threats.js";

/** Near the fifty-move draw, a stored score may come from a line with time to spare. */
const TRUSTED_HALFMOVES = 90;
/** A result from the tablebase is stored as this much deeper, to spare probing it again. */
const KNOWN_DEPTH = 6;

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

  const error = expectedError(frame);
  probe(state, ply);
  // A stored cutoff has to come from a ply deeper than a stored failure.
  const depthNeeded = found.score >= beta ? depth + 1 : depth;
  const isTableEnough = found.depth >= depthNeeded && settles(found.bound, found.score, beta);
  if (!isPv && isTableEnough && state.halfmoves < TRUSTED_HALFMOVES) {
    if (found.score >= beta) learnFromTableCutoff(frame, found.move, depth);
    return found.score;
  }
  // The tablebase tells the truth only where the fifty-move count has just been zeroed.
  if (state.halfmoves === 0) {
    const known = knownScore(depth, ply);
    if (known !== NO_SCORE) return searchKnown(frame, depth, alpha, beta, node, known);
  }
  enterNode(frame, isPv, error);

  if (!state.inCheck) {
    depth += hindsight(frame, depth);
    if (!isPv && !isDecisive(beta)) {
      const score = tryShortcuts(frame, depth, beta, node);
      if (score !== NO_SCORE) return score;
    }
    if (frame.staticEval >= beta + params.improvingMargin) frame.improving = true;
  }

  if (!isPv && isTableFarAbove(frame, depth, beta)) return beta + params.tableCutMargin;

  // A cheaper search finds a move to try first next time.
  if (depth >= 4 && node !== ALL_NODE && isPoorlyOrdered(frame, depth)) depth--;
  findThreats(position, frame);
  return searchMoves(frame, depth, alpha, beta, node);
}

/** Only a mate can better the tablebase's win, or worsen its loss, so that is all that is sought. */
function searchKnown(
  frame: Frame,
  depth: number,
  alpha: number,
  beta: number,
  node: number,
  known: number,
): number {
  const { state } = position;
  const { ply } = frame;
  const bound = boundOfKnown(known);
  if (bound === EXACT || (bound === LOWER_BOUND ? known >= beta : known <= alpha)) {
    store(state, ply, depth + KNOWN_DEPTH, bound, known, NO_MOVE, found.staticEval, found.wasPv);
    return known;
  }
  enterNode(frame, node === PV_NODE, expectedError(frame));
  findThreats(position, frame);
  const score = isWin(known)
    ? searchMoves(frame, depth, Math.max(alpha, known), beta, node)
    : searchMoves(frame, depth, alpha, Math.min(beta, known), node);
  if (thread.isStopped || (isWin(known) ? score > known : score < known)) return score;
  // This replaces what the search has just stored, which was only its guess.
  store(state, ply, depth, EXACT, known, NO_MOVE, frame.rawEval, frame.wasPv);
  return known;
}

function boundOfKnown(score: number): number {
  if (isWin(score)) return LOWER_BOUND;
  return isLoss(score) ? UPPER_BOUND : EXACT;
}

/** Fills in the frame from the table entry just probed, and from the network. */
function enterNode(frame: Frame, isPv: boolean, error: number): void {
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
    frame.uncertainty = 0;
    frame.improving = false;
    return;
  }
  frame.rawEval = found.staticEval;
  if (frame.rawEval === NO_SCORE) {
    frame.rawEval = evaluate(position, frame.ply);
    store(state, frame.ply, 0, NO_BOUND, 0, NO_MOVE, frame.rawEval, frame.wasPv);
  }
  frame.staticEval = correct(frame, frame.rawEval, error);
  let earlier = frame.parent.parent;
  if (earlier.staticEval === NO_SCORE) earlier = earlier.parent.parent;
  frame.improving = earlier.staticEval === NO_SCORE || frame.staticEval > earlier.staticEval;
  learnFromEvalChange(frame);
}
