import { pieceLetter } from "../board/piece.js";
import { FILE_NAMES, makeSquare, type Square } from "../board/square.js";

/** Eight rows from rank 8 down, with one mark for each square. */
export function makeGrid(markOf: (square: Square) => string): string[] {
  return [7, 6, 5, 4, 3, 2, 1, 0].map((rank) =>
    Array.from(FILE_NAMES, (_, file) => markOf(makeSquare(file, rank))).join(" "),
  );
}

/** A board in FEN letters and dots, with ranks and files named. */
export function makeDiagram(board: Uint8Array): string {
  return withCoordinates(makeGrid((square) => pieceLetter(board[square])));
}

export function withCoordinates(rows: string[]): string {
  return [
    ...rows.map((row, index) => `${8 - index}  ${row}`),
    "",
    `   ${[...FILE_NAMES].join(" ")}`,
  ].join("\n");
}
