import { type Move, moveKind, moveTo, NO_MOVE, NORMAL } from "../board/move.js";
import { evaluate } from "../eval/evaluate.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import { givesCheck } from "./checks.js";
import { correct, expectedError } from "./correction.js";
import { gainOf, winsAtLeast } from "./exchange.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import { ALL_QUIETS, NO_QUIETS, pickerOf } from "./picker.js";
import { canRepeat, isDraw } from "./repetition.js";
import {
  DRAW,
  isDecisive,
  isLoss,
  LOWER_BOUND,
  matedIn,
  NO_BOUND,
  NO_SCORE,
  negate,
  settles,
  UPPER_BOUND,
} from "./score.js";
import { found, probe, store } from "./table.js";
import { countNode, play, position, thread } from "./thread.js";
import { findThreats } from "./threats.js";

/** After this many captures, only a recapture is worth a look. */
const MAX_CAPTURES = 2;

/** Searches captures and evasions until the position is quiet enough to trust its static score. */
export function quiesce(frame: Frame, alpha: number, beta: number, isPv: boolean): number {
  const { state } = position;
  const { ply } = frame;
  countNode();
  if (isPv) {
    frame.pvLength = 0;
    thread.selectiveDepth = Math.max(thread.selectiveDepth, ply);
  }
  if (isDraw(position, ply) || ply >= MAX_PLY) return DRAW;
  if (alpha < DRAW && canRepeat(position, ply)) alpha = DRAW;
  if (alpha >= beta) return alpha;

  const error = expectedError(frame);
  probe(state, ply);
  const { score: tableScore, bound: tableBound } = found;
  if (!isPv && settles(tableBound, tableScore, beta)) return tableScore;
  const wasPv = isPv || found.wasPv;

  // Out of check, the side to move may decline every capture.
  let rawEval = NO_SCORE;
  let best = matedIn(ply);
  if (state.inCheck) {
    findThreats(position, frame);
  } else {
    const isNew = found.staticEval === NO_SCORE;
    rawEval = isNew ? evaluate(position, ply) : found.staticEval;
    best = correct(frame, rawEval, error);
    if (settles(tableBound, tableScore, best) && !isDecisive(tableScore)) best = tableScore;
    if (best >= beta) {
      if (isNew) store(state, ply, 0, NO_BOUND, 0, NO_MOVE, rawEval, wasPv);
      return isDecisive(beta) ? best : (best + beta) >> 1;
    }
    alpha = Math.max(alpha, best);
  }

  const hope = best + params.quiescenceFutility;
  const picker = pickerOf(frame);
  const isTableMoveWanted = state.inCheck || position.isNoisy(found.move);
  picker.begin(
    isTableMoveWanted ? found.move : NO_MOVE,
    NO_MOVE,
    state.inCheck ? ALL_QUIETS : NO_QUIETS,
  );
  let bestMove = NO_MOVE;
  let searched = 0;
  for (let move = picker.next(frame); move !== NO_MOVE; move = picker.next(frame)) {
    if (!isLoss(best)) {
      if (picker.isAtBadCaptures() || (state.inCheck && !position.isNoisy(move))) break;
      if (!state.inCheck && moveKind(move) === NORMAL && moveTo(move) !== moveTo(state.move)) {
        const isIdle = searched >= MAX_CAPTURES || isFutileCapture(move, hope, alpha);
        if (isIdle && !givesCheck(move)) {
          // The bound that is returned must allow for what the capture might have won.
          const guess = Math.min(hope + (gainOf(position, move) >> 1), alpha);
          if (hope <= alpha) best = Math.max(best, guess);
          continue;
        }
      }
    }
    searched++;
    play(frame, move);
    const score = negate(quiesce(frame.child, negate(beta), negate(alpha), isPv));
    position.unmake();
    if (thread.isStopped) return DRAW;
    if (score > best) best = score;
    if (state.inCheck && !isLoss(best)) picker.limitQuiets(NO_QUIETS);
    if (score <= alpha) continue;
    bestMove = move;
    if (isPv) frame.extendPv(move);
    if (score >= beta) break;
    alpha = score;
  }
  if (best > beta && !isDecisive(best) && !isDecisive(beta)) best = (best + beta) >> 1;
  store(state, ply, 0, best >= beta ? LOWER_BOUND : UPPER_BOUND, best, bestMove, rawEval, wasPv);
  return best;
}

/** `hope` is the static score with a margin added. */
function isFutileCapture(move: Move, hope: number, alpha: number): boolean {
  if (hope > alpha) return false;
  if (hope + gainOf(position, move) <= alpha) return true;
  return !winsAtLeast(position, move, 1 + ((alpha - hope) >> 2));
}
