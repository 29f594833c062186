// Ways to settle a zero-window node without searching all its moves.
import { NO_MOVE, NULL_MOVE } from "../board/move.js";
import { winsAtLeast } from "./exchange.js";
import { ALL_NODE, CUT_NODE, type Frame } from "./frame.js";
import { searchMoves } from "./move-loop.js";
import { params } from "./parameters.js";
import { NO_QUIETS, pickerOf } from "./picker.js";
import { hasPieces, reverseFutilityMargin } from "./pruning.js";
import { quiesce } from "./quiescence.js";
import { DRAW, isDecisive, isWin, LOWER_BOUND, NO_SCORE, negate, settles } from "./score.js";
import { search } from "./search.js";
import { store } from "./table.js";
import { pass, play, position, thread } from "./thread.js";
import { findThreats } from "./threats.js";

/** With a lead this large only mate is left to find, and a pass's shallow search would hide it. */
const ROUT = 1200;

/** Tries them from the cheapest up. Returns `NO_SCORE` if none settles the node. */
export function tryShortcuts(frame: Frame, depth: number, beta: number, node: number): number {
  const { staticEval, tableScore } = frame;
  const isTableBetter =
    settles(frame.tableBound, tableScore, staticEval) && !isDecisive(tableScore);
  const estimate = isTableBetter ? tableScore : staticEval;

  // Reverse futility: so far above beta that a shallow search will not bring it down.
  if (depth <= 10 && !frame.wasPv && estimate - reverseFutilityMargin(frame, depth) >= beta)
    return (estimate + beta) >> 1;

  // Razoring: so far below that only a capture could help.
  if (
    depth <= 4 &&
    estimate + params.razorMargin + params.razorPerSquaredPly * depth * depth < beta
  ) {
    const score = quiesce(frame, beta - 1, beta, false);
    if (score < beta) return score;
  }

  const isStrong = estimate >= beta && staticEval + depth * 20 >= beta + params.nullMoveMargin;
  if (node === CUT_NODE && depth >= 3 && isStrong && isPassTelling(frame, beta) && mayPass(frame)) {
    const score = searchNullMove(frame, depth, beta, estimate);
    if (score >= beta) return score;
  }
  return depth >= 5 ? probCut(frame, depth, beta, node) : NO_SCORE;
}

const isPassTelling = (frame: Frame, beta: number): boolean =>
  Math.abs(beta) < ROUT && !restsOnCapture(frame);

/** A pass would give up the very capture that made the last cutoff here. */
const restsOnCapture = (frame: Frame): boolean =>
  frame.isTableMoveNoisy && frame.tableBound === LOWER_BOUND;

const mayPass = (frame: Frame): boolean =>
  position.state.move !== NULL_MOVE && frame.ply >= thread.nullMovesFromPly && hasPieces();

/** A position that holds beta even after a free move for the opponent is surely good enough. */
function searchNullMove(frame: Frame, depth: number, beta: number, estimate: number): number {
  const surplus = Math.min(((estimate - beta) / params.nullMoveEvalPerPly) | 0, 4);
  const reduced =
    depth - ((params.nullMoveReduction + depth * params.nullMoveReductionPerPly) >> 8) - surplus;
  pass(frame);
  const score = negate(search(frame.child, reduced, negate(beta), 1 - beta, ALL_NODE));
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
    return isDecisive(score) ? score : score - (raised - beta);
  }
  return NO_SCORE;
}

/** A stored score far above beta will hold, though its search was a little too shallow. */
export function isTableFarAbove(
  { tableBound, tableDepth, tableScore }: Frame,
  depth: number,
  beta: number,
) {
  if ((tableBound & LOWER_BOUND) === 0 || tableDepth < Math.max(1, depth - 3)) return false;
  return tableScore >= beta + params.tableCutMargin && !isDecisive(tableScore) && !isDecisive(beta);
}
