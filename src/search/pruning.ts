// Which moves the search skips. These decide and do not search.
import { HIGH } from "../board/bits.js";
import { SIDE } from "../board/board.js";
import { type Move, moveKind, moveTo, NORMAL } from "../board/move.js";
import { KING, PAWN } from "../board/piece.js";
import { givesCheck } from "./checks.js";
import { gainOf, winsAtLeast } from "./exchange.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import { ALL_QUIETS, type MovePicker, NO_QUIETS, ONLY_CHECKS } from "./picker.js";
import { likelyDepthOf } from "./reductions.js";
import { NO_SCORE } from "./score.js";
import { position } from "./thread.js";
import { threatBit } from "./threats.js";

/** With only king and pawns, zugzwang is common and passing proves nothing. */
export function hasPieces(): boolean {
  const { sets, turn } = position;
  const lo = sets[SIDE + turn] & ~(sets[PAWN] | sets[KING]);
  const hi = sets[HIGH + SIDE + turn] & ~(sets[HIGH + PAWN] | sets[HIGH + KING]);
  return (lo | hi) !== 0;
}

export function reverseFutilityMargin(frame: Frame, depth: number): number {
  const { improving, uncertainty, staticEval, parent } = frame;
  const hasGained = parent.staticEval !== NO_SCORE && staticEval + parent.staticEval > 0;
  const margin =
    params.reverseFutilityBase +
    params.reverseFutilityPerPly * depth -
    (improving ? params.reverseFutilityImproving : 0) -
    (hasGained ? params.reverseFutilityGaining : 0);
  return Math.max(margin, 0) + ((uncertainty * params.reverseFutilityUncertainty) >> 6);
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
  const likelyDepth = likelyDepthOf(depth, moveCount, history);
  const isHopeless = isFutile(frame, likelyDepth, alpha);
  if (isHopeless) picker.limitQuiets(ONLY_CHECKS);
  if (givesCheck(move)) return !winsAtLeast(position, move, 0 - params.checkExchangeMargin * depth);
  if (isHopeless || (depth <= 5 && history < Math.imul(params.historyPruning, 0 - depth)))
    return true;
  if (threatBit(frame, moveTo(move)) === 0) return false;
  return !winsAtLeast(position, move, 0 - params.quietExchangeMargin * likelyDepth * likelyDepth);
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
