// The root node, which keeps a line and a node count for each of its moves.
import type { Move } from "../board/move.js";
import { evaluate } from "../eval/evaluate.js";
import { correct, expectedError } from "./correction.js";
import { createFrames } from "./frame.js";
import { captureHistory, quietHistory } from "./history.js";
import { searchRootMove } from "./move-loop.js";
import { params } from "./parameters.js";
import type { RootMove } from "./root-move.js";
import {
  EXACT,
  INFINITE,
  isDecisive,
  isLoss,
  isMate,
  LOWER_BOUND,
  NO_SCORE,
  UPPER_BOUND,
} from "./score.js";
import type { SearchLine } from "./task.js";
import { position, thread } from "./thread.js";
import { clearThreats, findThreats } from "./threats.js";

export interface RootObserver {
  nodes(): number;
  onMove(move: Move, moveNumber: number): void;
  /** A search fell outside its window and will be repeated. */
  onBound(): void;
  /** Whether the search has had the time that the last iteration thought it worth. */
  isLate(): boolean;
}

export const rootFrame = createFrames();

/** Prepares the stack for the position now on the board, and returns its static score. */
export function enterRoot(): number {
  rootFrame.rawEval = evaluate(position, 0);
  rootFrame.staticEval = position.state.inCheck
    ? NO_SCORE
    : correct(rootFrame, rootFrame.rawEval, expectedError(rootFrame));
  rootFrame.improving = true;
  rootFrame.wasPv = true;
  for (let next = rootFrame.child; next !== next.child; next = next.child) {
    next.reset();
  }
  clearThreats();
  findThreats(position, rootFrame);
  return rootFrame.rawEval;
}

/** A guess at how good a move is, for ordering before any search. */
export function promiseOf(move: Move): number {
  return position.isNoisy(move) ? INFINITE + captureHistory(move) : quietHistory(rootFrame, move);
}

/**
 * Finds the best of the moves from `first` on and brings it to that place. The window starts narrow,
 * around the last score, and widens whenever the result falls outside it.
 */
export function searchRoot(
  moves: RootMove[],
  first: number,
  depth: number,
  observer: RootObserver,
) {
  const guess = moves[first].line?.score;
  // A narrow window would hide the mate by which a move can overtake the tablebase's choice.
  const isAimed = guess !== undefined && depth >= 4 && !isDecisive(guess) && !moves[first].verdict;
  let window = params.aspirationWindow + (isAimed ? Math.min((guess * guess) >> 14, 400) : 0);
  let alpha = isAimed ? Math.max(guess - window, -INFINITE) : -INFINITE;
  let beta = isAimed ? Math.min(guess + window, INFINITE) : INFINITE;
  let failHighs = 0;
  for (;;) {
    const leader = moves[first];
    const { line } = leader;
    const score = searchWindow(moves, first, depth, failHighs, alpha, beta, observer);
    if (thread.isStopped && first === 0) withdrawLoss(moves, leader, line);
    if (thread.isStopped || (score > alpha && score < beta)) return;
    const isLeaderBetter = score >= beta && moves[first] === leader && !isDecisive(score);
    if (isLeaderBetter && line?.bound === EXACT && observer.isLate()) {
      // How much better would not change the move. Its earlier line is whole, where a bound's is not.
      leader.line = line;
      thread.isStopped = true;
      return;
    }
    observer.onBound();
    window += window >> 1;
    if (score <= alpha) {
      beta = (alpha + beta + 1) >> 1;
      alpha = Math.max(score - window, -INFINITE);
      failHighs = 0;
    } else {
      beta = isDecisive(score + window) ? INFINITE : score + window;
      failHighs = isDecisive(score) ? 0 : Math.min(failHighs + 1, 3);
    }
  }
}

/** Being mated is proven only once every move has been tried, so a search cut short cannot claim it. */
function withdrawLoss(moves: RootMove[], leader: RootMove, line: SearchLine | undefined): void {
  if (!isLoss(moves[0].line?.score ?? 0)) return;
  moves.copyWithin(1, 0, moves.indexOf(leader));
  moves[0] = leader;
  leader.line = line;
}

/** A move that has already failed high needs less depth to confirm, so `discount` comes off. */
function searchWindow(
  moves: RootMove[],
  first: number,
  depth: number,
  discount: number,
  alpha: number,
  beta: number,
  observer: RootObserver,
): number {
  const floor = alpha;
  let best = -INFINITE;
  for (let index = first; index < moves.length; index++) {
    const root = moves[index];
    const { move } = root;
    const neededScore = root.scoreToOvertake(moves[first]);
    if (neededScore === INFINITE) continue;
    const nodesBefore = observer.nodes();
    observer.onMove(move, index + 1);
    const score = searchRootMove(rootFrame, move, depth - discount, alpha, beta, index - first + 1);
    root.nodes += observer.nodes() - nodesBefore;
    if (thread.isStopped) break;
    if (score < neededScore) continue;

    best = Math.max(best, score);
    if (score <= alpha) continue;
    rootFrame.extendPv(move);
    root.line = {
      depth,
      selectiveDepth: thread.selectiveDepth,
      // A bound comes with no full line, so a mate is claimed only once the next search shows it.
      score: score >= beta && isMate(score) ? beta : score,
      bound: score >= beta ? LOWER_BOUND : EXACT,
      pv: Array.from(rootFrame.pv.subarray(0, rootFrame.pvLength)),
    };
    moves.copyWithin(first + 1, first, index);
    moves[first] = root;
    if (score >= beta) break;
    alpha = score;
  }
  const { line } = moves[first];
  const hasFailedLow = !thread.isStopped && best <= floor;
  if (line && hasFailedLow) {
    moves[first].line = { ...line, depth, score: isMate(best) ? floor : best, bound: UPPER_BOUND };
  }
  return best;
}
