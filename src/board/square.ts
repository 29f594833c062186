import type { Color } from "./piece.js";

/** 0 is a1, 7 is h1 and 63 is h8. */
export type Square = number;
export const NO_SQUARE = -1;

export const makeSquare = (file: number, rank: number): Square => (rank << 3) | file;
export const fileOf = (square: Square): number => square & 7;
export const rankOf = (square: Square): number => square >> 3;

/** The rank as `color` counts it: 0 is its back rank. */
export const relativeRank = (color: Color, square: Square): number => (square >> 3) ^ (color * 7);
export const backRank = (color: Color): number => color * 7;
/** What a single push adds to the square of a pawn of `color`. */
export const pawnStep = (color: Color): number => 8 - (color << 4);

export const FILE_NAMES = "abcdefgh";

export const squareName = (square: Square): string =>
  `${FILE_NAMES[fileOf(square)]}${rankOf(square) + 1}`;

export function parseSquare(name: string): Square | undefined {
  const file = name.charCodeAt(0) - "a".charCodeAt(0);
  const rank = name.charCodeAt(1) - "1".charCodeAt(0);
  const isSquare = name.length === 2 && file >= 0 && file < 8 && rank >= 0 && rank < 8;
  return isSquare ? makeSquare(file, rank) : undefined;
}
