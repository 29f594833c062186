// Which moves the search skips. These decide and do not search.
import { HIGH } from "../board/bits.js";
import { SIDE } from "../board/board.js";
import { type Move, moveKind, NORMAL } from "../board/move.js";
import { KING, PAWN } from "../board/piece.js";
import { givesCheck } from "./checks.js";
import { logOf, rootOf } from "./curves.js";
import { gainOf, winsAtLeast } from "./exchange.js";
import { ALL_NODE, CUT_NODE, type Frame } from "./frame.js";
import { params } from "./parameters.js";
import { type MovePicker, NO_QUIETS } from "./picker.js";
import { LOWER_BOUND, NO_SCORE } from "./score.js";
import { position } from "./thread.js";

/** With only king and pawns, zugzwang is common and passing proves nothing. */
export function hasPieces(): boolean {
  const { sets, turn } = position;
  const lo = sets[SIDE + turn] & ~(sets[PAWN] | sets[KING]);
  const hi = sets[HIGH + SIDE + turn] & ~(sets[HIGH + PAWN] | sets[HIGH + KING]);
  return (lo | hi) !== 0;
}

/** The less the opponent's last move promised, the less likely it is to hide a threat. */
export function reverseFutilityMargin(frame: Frame, depth: number, beta: number, node: number) {
  const { parent } = frame;
  const hasHeld = (frame.tableBound & LOWER_BOUND) !== 0 && frame.tableScore >= beta;
  const sum =
    rootOf(depth) * params.reverseFutilityDepth -
    logOf(parent.moveCount + 1) * params.reverseFutilityLateMove +
    Math.min(Math.abs(beta), 400) * params.reverseFutilityLead +
    frame.uncertainty * params.reverseFutilityDoubt +
    (Math.imul(parent.history, params.reverseFutilityHistory) >> 6);
  const root =
    params.reverseFutilityRoot +
    (sum >> 5) -
    (node === CUT_NODE ? params.reverseFutilityCutNode : 0) -
    (hasHeld ? params.reverseFutilityHeld : 0);
  return root <= 0 ? 0 : (root * root) >> 10;
}

/** How far the static score is above alpha, on the scale that a move's odds follow. */
export const standingOf = ({ staticEval }: Frame, alpha: number): number =>
  staticEval === NO_SCORE ? 0 : rootOf(staticEval - alpha);

/** A check may lead to mate, so past some point it matters no more how far behind its side is. */
export const checkBonusAt = (frame: Frame, depth: number, alpha: number): number =>
  depth <= 1
    ? 0
    : Math.max(0 - standingOf(frame, alpha) - params.checkDeficit, 0) * params.checkRelief;

/** The promise that a quiet move needs to be worth a search, when `moveCount` moves have failed. */
export function quietBar(
  frame: Frame,
  depth: number,
  moveCount: number,
  alpha: number,
  node: number,
): number {
  const sum =
    logOf(moveCount + 1) * params.barLateMove -
    Math.imul(standingOf(frame, alpha), params.barStanding) +
    (Math.imul(frame.parent.history, params.barLastMove) >> 5);
  const bar =
    (sum >> 5) -
    params.barBase -
    params.barPerPly * depth -
    (node === ALL_NODE ? 0 : params.barExpectedCut);
  // So few moves reach this that it does not pay to generate them.
  return bar > params.barHopeless + frame.checkBonus ? NO_QUIETS : bar;
}

/** Whether even winning the victim for nothing would leave the score short of alpha. */
function isCaptureFutile(frame: Frame, move: Move, history: number, depth: number, alpha: number) {
  if (depth > 5 || moveKind(move) !== NORMAL) return false;
  const margin = params.captureFutilityBase + params.captureFutilityPerPly * depth + (history >> 5);
  return frame.staticEval + gainOf(position, move) + margin <= alpha;
}

export function prunesNoisy(
  frame: Frame,
  picker: MovePicker,
  move: Move,
  history: number,
  depth: number,
  alpha: number,
): boolean {
  if (isCaptureFutile(frame, move, history, depth, alpha) && !givesCheck(move)) return true;
  if (!picker.isAtBadCaptures()) return false;
  const isCheck = givesCheck(move);
  if (!isCheck && depth <= 6 && frame.staticEval + params.badCaptureFutility * depth <= alpha)
    return true;
  const margin = isCheck ? params.checkExchangeMargin : params.noisyExchangeMargin;
  return !winsAtLeast(position, move, 0 - margin * depth - (history >> 6));
}
