// Legal move generation. Each function writes at `end` in the caller's buffer and returns the new end.
import {
  antidiagonalAttacks,
  diagonalAttacks,
  fileAttacks,
  HI,
  kingAttacks,
  knightAttacks,
  LO,
  rankAttacks,
} from "./attacks.js";
import { east, forwardHi, forwardLo, HIGH, lowestBit, west } from "./bits.js";
import { OCCUPIED, SIDE } from "./board.js";
import { enPassantCapturers, isEnPassantSafe } from "./checks.js";
import { breaksPin, canCastle, isKingStepSafe } from "./legality.js";
import { CASTLING, EN_PASSANT, encodeMove, moveFrom, moveTo, NORMAL } from "./move.js";
import { BISHOP, KING, KNIGHT, opposite, PAWN, QUEEN, ROOK, WHITE } from "./piece.js";
import type { Position } from "./position.js";
import { NO_SQUARE, pawnStep, type Square } from "./square.js";

/** Captures and promotions. */
export const NOISY = 1;
export const QUIET = 2;
export const ALL_MOVES = NOISY | QUIET;

/** Room for any position that validation accepts: fifteen queens with 27 moves each, and a king. */
export const MAX_MOVES = 416;

const RANK_1_LO = 0xff;
const RANK_3_LO = 0xff0000;
const RANK_6_HI = 0xff00;
const RANK_8_HI = 0xff000000 | 0;

/** Writes the legal moves of the given `kinds` from `start` on, and returns where they end. */
export function generateMoves(
  position: Position,
  kinds: number,
  moves: Int32Array,
  start: number,
): number {
  const { sets, state } = position;
  const theirs = SIDE + opposite(position.turn);
  const noisy = 0 - (kinds & NOISY);
  const quiet = 0 - (kinds >> 1);
  const lo = (sets[theirs] & noisy) | (~sets[OCCUPIED] & quiet);
  const hi = (sets[HIGH + theirs] & noisy) | (~sets[HIGH + OCCUPIED] & quiet);

  let end = start;
  if (noisy !== 0) end = addNoisyPawnMoves(position, moves, end);
  if (quiet !== 0) end = addPawnPushes(position, moves, end);
  end = addPieceMoves(position, lo & state.evasionsLo, hi & state.evasionsHi, moves, end);
  // Pins are rare enough that weeding out afterwards beats testing every piece.
  if ((state.pinnedLo | state.pinnedHi) !== 0) end = dropPinBreakers(position, moves, start, end);
  if (noisy !== 0 && state.epSquare !== NO_SQUARE) end = addEnPassant(position, moves, end);
  if (quiet !== 0 && state.castlingRights !== 0) end = addCastling(position, moves, end);
  return addKingSteps(position, lo, hi, moves, end);
}

/** The same, with a king left in check allowed, and any number of kings. Castling is left out. */
export function generatePseudoLegal(position: Position, moves: Int32Array, start: number): number {
  const { sets, state, turn: us } = position;
  const { evasionsLo, evasionsHi, skippedSquare } = state;
  const lo = ~sets[SIDE + us];
  const hi = ~sets[HIGH + SIDE + us];
  state.evasionsLo = -1;
  state.evasionsHi = -1;
  let end = addPawnPushes(position, moves, addNoisyPawnMoves(position, moves, start));
  state.evasionsLo = evasionsLo;
  state.evasionsHi = evasionsHi;
  end = addPieceMoves(position, lo, hi, moves, end);
  for (let half = 0; half <= HIGH; half += HIGH) {
    for (let bits = sets[half + KING] & sets[half + SIDE + us]; bits !== 0; bits &= bits - 1) {
      const from = half + lowestBit(bits);
      end = addTargets(from, LO[kingAttacks(from)] & lo, HI[kingAttacks(from)] & hi, moves, end);
    }
  }
  if (skippedSquare === NO_SQUARE) return end;
  for (let bits = enPassantCapturers(position, us, skippedSquare); bits !== 0; bits &= bits - 1) {
    moves[end++] = encodeMove((skippedSquare & HIGH) + lowestBit(bits), skippedSquare, EN_PASSANT);
  }
  return end;
}

function addPawnPushes({ sets, state, turn: us }: Position, moves: Int32Array, start: number) {
  const pawnsLo = sets[PAWN] & sets[SIDE + us];
  const pawnsHi = sets[HIGH + PAWN] & sets[HIGH + SIDE + us];
  const lo = forwardLo(us, pawnsLo, pawnsHi) & ~sets[OCCUPIED] & ~RANK_1_LO;
  const hi = forwardHi(us, pawnsLo, pawnsHi) & ~sets[HIGH + OCCUPIED] & ~RANK_8_HI;
  const step = pawnStep(us);
  let end = addPawnMoves(lo & state.evasionsLo, 0, step, moves, start);
  end = addPawnMoves(hi & state.evasionsHi, HIGH, step, moves, end);
  const doubles =
    us === WHITE
      ? ((lo & RANK_3_LO) << 8) & ~sets[OCCUPIED] & state.evasionsLo
      : ((hi & RANK_6_HI) >> 8) & ~sets[HIGH + OCCUPIED] & state.evasionsHi;
  return addPawnMoves(doubles, us << 5, step << 1, moves, end);
}

function addNoisyPawnMoves({ sets, state, turn: us }: Position, moves: Int32Array, start: number) {
  const pawnsLo = sets[PAWN] & sets[SIDE + us];
  const pawnsHi = sets[HIGH + PAWN] & sets[HIGH + SIDE + us];
  const step = pawnStep(us);
  let end = start;
  for (let half = 0; half <= HIGH; half += HIGH) {
    const ahead = half === 0 ? forwardLo(us, pawnsLo, pawnsHi) : forwardHi(us, pawnsLo, pawnsHi);
    const allowed = half === 0 ? state.evasionsLo : state.evasionsHi;
    const lastRank = half === 0 ? RANK_1_LO : RANK_8_HI;
    const victims = sets[half + SIDE + opposite(us)] & allowed;
    end = addPawnMoves(west(ahead) & victims & ~lastRank, half, step - 1, moves, end);
    end = addPawnMoves(east(ahead) & victims & ~lastRank, half, step + 1, moves, end);
    const promoting = ahead & lastRank;
    if (promoting === 0) continue;
    end = addPromotions(promoting & ~sets[half + OCCUPIED] & allowed, half, step, moves, end);
    end = addPromotions(west(promoting) & victims, half, step - 1, moves, end);
    end = addPromotions(east(promoting) & victims, half, step + 1, moves, end);
  }
  return end;
}

function addPawnMoves(targets: number, half: number, step: number, moves: Int32Array, end: number) {
  for (let bits = targets | 0; bits !== 0; bits &= bits - 1) {
    const to = half + lowestBit(bits);
    moves[end++] = encodeMove(to - step, to, NORMAL);
  }
  return end;
}

function addPromotions(
  targets: number,
  half: number,
  step: number,
  moves: Int32Array,
  end: number,
) {
  for (let bits = targets | 0; bits !== 0; bits &= bits - 1) {
    const to = half + lowestBit(bits);
    for (let role = QUEEN; role >= KNIGHT; role--) moves[end++] = encodeMove(to - step, to, role);
  }
  return end;
}

function addEnPassant(position: Position, moves: Int32Array, end: number): number {
  const to = position.state.epSquare;
  for (let bits = enPassantCapturers(position, position.turn, to); bits !== 0; bits &= bits - 1) {
    const from = (to & HIGH) + lowestBit(bits);
    if (isEnPassantSafe(position, position.turn, from, to)) {
      moves[end++] = encodeMove(from, to, EN_PASSANT);
    }
  }
  return end;
}

/** Knights, bishops, rooks and queens, onto the squares `lo` and `hi`. */
function addPieceMoves(position: Position, lo: number, hi: number, moves: Int32Array, end: number) {
  const sets = position.sets;
  const occupiedLo = sets[OCCUPIED];
  const occupiedHi = sets[HIGH + OCCUPIED];
  for (let half = 0; half <= HIGH; half += HIGH) {
    const ours = sets[half + SIDE + position.turn];
    const queens = sets[half + QUEEN];
    for (let bits = sets[half + KNIGHT] & ours; bits !== 0; bits &= bits - 1) {
      const from = half + lowestBit(bits);
      const reach = knightAttacks(from);
      end = addTargets(from, LO[reach] & lo, HI[reach] & hi, moves, end);
    }
    for (let bits = (sets[half + BISHOP] | queens) & ours; bits !== 0; bits &= bits - 1) {
      const from = half + lowestBit(bits);
      const a = diagonalAttacks(from, occupiedLo, occupiedHi);
      const b = antidiagonalAttacks(from, occupiedLo, occupiedHi);
      end = addTargets(from, (LO[a] | LO[b]) & lo, (HI[a] | HI[b]) & hi, moves, end);
    }
    for (let bits = (sets[half + ROOK] | queens) & ours; bits !== 0; bits &= bits - 1) {
      const from = half + lowestBit(bits);
      const a = rankAttacks(from, occupiedLo, occupiedHi);
      const b = fileAttacks(from, occupiedLo, occupiedHi);
      end = addTargets(from, (LO[a] | LO[b]) & lo, (HI[a] | HI[b]) & hi, moves, end);
    }
  }
  return end;
}

/** Writes a normal move from `from` to each square of a set. */
function addTargets(from: Square, lo: number, hi: number, moves: Int32Array, end: number) {
  for (let bits = lo | 0; bits !== 0; bits &= bits - 1) {
    moves[end++] = from | (lowestBit(bits) << 6);
  }
  for (let bits = hi | 0; bits !== 0; bits &= bits - 1) {
    moves[end++] = from | ((HIGH + lowestBit(bits)) << 6);
  }
  return end;
}

function dropPinBreakers(position: Position, moves: Int32Array, start: number, end: number) {
  let kept = start;
  for (let index = start; index < end; index++) {
    const move = moves[index];
    if (!breaksPin(position, moveFrom(move), moveTo(move))) moves[kept++] = move;
  }
  return kept;
}

function addCastling(position: Position, moves: Int32Array, end: number): number {
  const us = position.turn;
  const king = position.kingSquare(us);
  for (let right = us << 1; right < (us << 1) + 2; right++) {
    if ((position.state.castlingRights & (1 << right)) === 0) continue;
    const rook = position.castlingRooks[right];
    if (canCastle(position, king, rook)) moves[end++] = encodeMove(king, rook, CASTLING);
  }
  return end;
}

function addKingSteps(
  position: Position,
  lo: number,
  hi: number,
  moves: Int32Array,
  start: number,
) {
  const king = position.kingSquare(position.turn);
  const reach = kingAttacks(king);
  if (((LO[reach] & lo) | (HI[reach] & hi)) === 0) return start;
  const end = addTargets(king, LO[reach] & lo, HI[reach] & hi, moves, start);
  let kept = start;
  for (let index = start; index < end; index++) {
    if (isKingStepSafe(position, king, moveTo(moves[index]))) moves[kept++] = moves[index];
  }
  return kept;
}
