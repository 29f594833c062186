import { ChessError } from "../board/errors.js";
import * as board from "../board/square.js";

export type File = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h";
export type Rank = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;
export type Square = `${File}${Rank}`;

/** A step as files to the right and ranks up, from White's side. */
export type Step = readonly [files: number, ranks: number];

export const FILES = Object.freeze([...board.FILE_NAMES]) as readonly File[];
export const RANKS: readonly Rank[] = Object.freeze([1, 2, 3, 4, 5, 6, 7, 8] as const);
/** From a1, b1 to h8. A square's place here is its index. */
export const SQUARES = Object.freeze(
  Array.from({ length: 64 }, (_, index) => board.squareName(index)),
) as readonly Square[];

export const DIRECTIONS = Object.freeze({
  up: [0, 1],
  down: [0, -1],
  left: [-1, 0],
  right: [1, 0],
} as const);

export const isSquare = (text: string): text is Square => board.parseSquare(text) !== undefined;

/** 0 for a1 to 63 for h8. Throws on anything that is not a square. */
export function squareIndex(square: Square): number {
  const index = board.parseSquare(square);
  if (index === undefined) throw new ChessError("invalid-square", `"${square}" is not a square`);
  return index;
}

export const squareFile = (square: Square): File => FILES[board.fileOf(squareIndex(square))];
export const squareRank = (square: Square): Rank => RANKS[board.rankOf(squareIndex(square))];

export function squareColor(square: Square): "light" | "dark" {
  const index = squareIndex(square);
  return (board.fileOf(index) + board.rankOf(index)) % 2 === 0 ? "dark" : "light";
}

/** Where the steps lead, or undefined if any of them leaves the board. */
export function step(from: Square, ...steps: Step[]): Square | undefined {
  let file = board.fileOf(squareIndex(from));
  let rank = board.rankOf(squareIndex(from));
  for (const [files, ranks] of steps) {
    file += files;
    rank += ranks;
    if (!(file in FILES && rank in RANKS)) return undefined;
  }
  return SQUARES[board.makeSquare(file, rank)];
}
