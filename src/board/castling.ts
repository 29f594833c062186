import type { Color } from "./piece.js";
import type { Square } from "./square.js";

/** 0 to 3, in Polyglot's order: White's h-side, White's a-side, then Black's two. */
export type CastlingRight = number;

export const castlingRight = (color: Color, king: Square, rook: Square): CastlingRight =>
  (color << 1) | (rook < king ? 1 : 0);

// Wherever they start, king and rook land where they do in standard chess.
export const castledKing = (king: Square, rook: Square): Square =>
  (king & 56) | (rook < king ? 2 : 6);
export const castledRook = (king: Square, rook: Square): Square =>
  (king & 56) | (rook < king ? 3 : 5);
