// Judges single moves without generating the rest.
import { attacks, has } from "./attackers.js";
import { between, LO, pawnAttacks, ray } from "./attacks.js";
import { bitHi, bitLo, contains, HIGH } from "./bits.js";
import { OCCUPIED } from "./board.js";
import { castledKing, castledRook, castlingRight } from "./castling.js";
import { isEnPassantSafe } from "./checks.js";
import { CASTLING, EN_PASSANT, type Move, moveFrom, moveKind, moveTo, NORMAL } from "./move.js";
import { colorOf, EMPTY, KING, KNIGHT, opposite, PAWN, QUEEN, roleOf } from "./piece.js";
import type { Position } from "./position.js";
import { pawnStep, relativeRank, type Square } from "./square.js";

/** Whether any sixteen bits are a legal move here. Moves from tables and books pass through it. */
export function isLegal(position: Position, move: Move): boolean {
  const { squares, state, turn: us } = position;
  const from = moveFrom(move);
  const to = moveTo(move);
  const kind = moveKind(move);
  const role = roleOf(squares[from]);
  if (role === EMPTY || colorOf(squares[from]) !== us) return false;
  if (kind === CASTLING) return role === KING && canCastle(position, from, to);
  if (squares[to] !== EMPTY && colorOf(squares[to]) === us) return false;

  if (role === PAWN) {
    if (kind === EN_PASSANT) {
      const reaches = to === state.epSquare && has(pawnAttacks(us, from), to);
      return reaches && isEnPassantSafe(position, us, from, to);
    }
    const promotes = relativeRank(us, to) === 7;
    if (promotes ? kind < KNIGHT || kind > QUEEN : kind !== NORMAL) return false;
    if (!pawnReaches(position, from, to)) return false;
  } else {
    if (kind !== NORMAL || !attacks(position, squares[from], from, to)) return false;
    if (role === KING) return isKingStepSafe(position, from, to);
  }
  return contains(state.evasionsLo, state.evasionsHi, to) && !breaksPin(position, from, to);
}

function pawnReaches({ squares, turn: us }: Position, from: Square, to: Square): boolean {
  if (squares[to] !== EMPTY) return has(pawnAttacks(us, from), to);
  const ahead = from + pawnStep(us);
  if (to === ahead) return true;
  return to === ahead + pawnStep(us) && relativeRank(us, from) === 1 && squares[ahead] === EMPTY;
}

export function breaksPin(position: Position, from: Square, to: Square): boolean {
  const { pinnedLo, pinnedHi } = position.state;
  return (
    contains(pinnedLo, pinnedHi, from) && !has(ray(position.kingSquare(position.turn), from), to)
  );
}

export function isKingStepSafe(position: Position, from: Square, to: Square): boolean {
  // The king is lifted first, or it would hide the square behind it from a slider.
  const lo = position.sets[OCCUPIED] ^ bitLo(from);
  const hi = position.sets[HIGH + OCCUPIED] ^ bitHi(from);
  return !position.isAttacked(to, opposite(position.turn), lo, hi);
}

export function canCastle(position: Position, king: Square, rook: Square): boolean {
  if (position.state.inCheck || !isCastlingOpen(position, king, rook)) return false;
  // The rook is lifted too: in Chess960 it may be shielding the king's target.
  const lo = position.sets[OCCUPIED] ^ bitLo(king) ^ bitLo(rook);
  const hi = position.sets[HIGH + OCCUPIED] ^ bitHi(king) ^ bitHi(rook);
  const kingTo = castledKing(king, rook);
  const step = kingTo > king ? -1 : 1;
  let square = kingTo;
  do {
    if (position.isAttacked(square, opposite(position.turn), lo, hi)) return false;
    square += step;
  } while (square !== king && kingTo !== king);
  return true;
}

/** Whether the right holds, and nothing but the king and that rook stands in the way of either. */
export function isCastlingOpen(position: Position, king: Square, rook: Square): boolean {
  const { sets, state, turn: us } = position;
  const right = castlingRight(us, king, rook);
  if ((state.castlingRights & (1 << right)) === 0 || position.castlingRooks[right] !== rook) {
    return false;
  }
  const kingTo = castledKing(king, rook);
  const rookTo = castledRook(king, rook);
  const word = king >> 5;
  const paths =
    LO[between(king, kingTo) + word] |
    LO[between(rook, rookTo) + word] |
    (1 << kingTo) |
    (1 << rookTo);
  return (paths & (sets[(king & HIGH) + OCCUPIED] ^ (1 << king) ^ (1 << rook))) === 0;
}
