// Which pieces are on the board, which is what a table is for and what it is named after.
import { HIGH, lowestBit } from "../board/bits.js";
import { type Board, OCCUPIED } from "../board/board.js";
import {
  colorOf,
  KING,
  makePiece,
  opposite,
  PAWN,
  type Piece,
  parsePieceLetter,
  roleOf,
} from "../board/piece.js";

export const MAX_MEN = 7;

export const isPawn = (piece: Piece): boolean => roleOf(piece) === PAWN;
export const swapColor = (piece: Piece): Piece =>
  makePiece(opposite(colorOf(piece)), roleOf(piece));

/** A three-bit count of each piece but the kings, White's below Black's. */
export type Material = number;
export const BARE_KINGS = 0;
const SIDE_BITS = 15;

const unitOf = (piece: Piece): Material =>
  roleOf(piece) === KING ? 0 : 1 << (colorOf(piece) * SIDE_BITS + (roleOf(piece) - PAWN) * 3);

export const swapSides = (material: Material): Material =>
  (material >> SIDE_BITS) | ((material & ((1 << SIDE_BITS) - 1)) << SIDE_BITS);

export const materialOfPieces = (pieces: readonly Piece[]): Material =>
  pieces.reduce((material, piece) => material + unitOf(piece), BARE_KINGS);

/** The board must have no more than `MAX_MEN`. */
export function materialOf({ sets, squares }: Board): Material {
  let material = BARE_KINGS;
  for (let half = 0; half <= HIGH; half += HIGH) {
    for (let bits = sets[half + OCCUPIED]; bits !== 0; bits &= bits - 1) {
      material += unitOf(squares[half + lowestBit(bits)]);
    }
  }
  return material;
}

/** A table holds either the result of each position or its distance to zeroing. */
export type Metric = "wdl" | "dtz";

export interface TableName {
  metric: Metric;
  pieces: Piece[];
}

/** Reads the end of a path such as `tables/KRPvKR.rtbw`. */
export function parseTableName(path: string): TableName | undefined {
  const match = /(?:^|[\\/])(K[QRBNP]*)v(K[QRBNP]*)\.rtb([wz])$/i.exec(path);
  if (!match) return undefined;
  const [, white, black, suffix] = match;
  const letters = [...white.toUpperCase(), ...black.toLowerCase()];
  if (letters.length < 3 || letters.length > MAX_MEN) return undefined;
  return {
    metric: suffix.toLowerCase() === "w" ? "wdl" : "dtz",
    pieces: letters.map((letter) => parsePieceLetter(letter) as Piece),
  };
}
