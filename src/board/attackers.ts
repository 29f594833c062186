// Attacks between single squares.
import {
  between,
  bishopRays,
  HI,
  kingAttacks,
  knightAttacks,
  LO,
  pawnAttacks,
  rookRays,
  type SetHandle,
} from "./attacks.js";
import { HIGH } from "./bits.js";
import { type Board, OCCUPIED } from "./board.js";
import {
  BISHOP,
  type Color,
  colorOf,
  EMPTY,
  KING,
  KNIGHT,
  PAWN,
  type Piece,
  ROOK,
  roleOf,
} from "./piece.js";
import type { Square } from "./square.js";

export const has = (set: SetHandle, square: Square): boolean =>
  (LO[set + (square >> 5)] & (1 << square)) !== 0;

/** Whether `piece`, standing on `from`, attacks `to`. */
export function attacks({ sets }: Board, piece: Piece, from: Square, to: Square): boolean {
  const role = roleOf(piece);
  if (role === PAWN) return has(pawnAttacks(colorOf(piece), from), to);
  if (role === KNIGHT) return has(knightAttacks(from), to);
  if (role === KING) return has(kingAttacks(from), to);
  const aligned =
    (role !== ROOK && has(bishopRays(from), to)) || (role !== BISHOP && has(rookRays(from), to));
  const path = between(from, to);
  return aligned && ((LO[path] & sets[OCCUPIED]) | (HI[path] & sets[HIGH + OCCUPIED])) === 0;
}

/** The squares of the pieces of `by` that attack `square`, pinned or not. */
export function attackersOf(board: Board, square: Square, by: Color): Square[] {
  const attackers: Square[] = [];
  board.squares.forEach((piece, from) => {
    if (piece !== EMPTY && colorOf(piece) === by && attacks(board, piece, from, square))
      attackers.push(from);
  });
  return attackers;
}
