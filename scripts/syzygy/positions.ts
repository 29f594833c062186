// Random endings, for comparisons, benchmarks, matches and tests.
import { legalMoves } from "../../src/board/move-list.js";
import { type Color, EMPTY, type Piece } from "../../src/board/piece.js";
import { Position } from "../../src/board/position.js";
import type { Setup } from "../../src/board/setup.js";
import { NO_SQUARE } from "../../src/board/square.js";
import { positionToFen } from "../../src/notation/fen.js";
import { isPawn, parseTableName, swapColor } from "../../src/syzygy/material.js";
import type { TableFile } from "../../src/syzygy/source.js";
import { Random } from "../../tuning/random.js";

/** The pieces of an ending such as `KRPvKR`. */
export const piecesOf = (ending: string): Piece[] => parseTableName(`${ending}.rtbw`)?.pieces ?? [];

/** Either colour may get either side's pieces. */
export function randomPosition(pieces: Piece[], random: Random): Position {
  const position = new Position();
  for (;;) {
    const setup = scatter(random.chance(0.5) ? pieces : pieces.map(swapColor), random);
    if (position.problemsWith(setup).length > 0) continue;
    position.load(setup);
    return position;
  }
}

/** Both sides must have a pawn. */
function randomEnPassant(pieces: Piece[], random: Random): Position {
  for (;;) {
    const position = randomPosition(pieces, random);
    for (const move of legalMoves(position)) {
      position.make(move);
      if (position.state.epSquare !== NO_SQUARE) return position;
      position.unmake();
    }
  }
}

function scatter(pieces: Piece[], random: Random): Setup {
  const board = new Uint8Array(64);
  for (const piece of pieces) {
    let square: number;
    do square = isPawn(piece) ? 8 + random.below(48) : random.below(64);
    while (board[square] !== EMPTY);
    board[square] = piece;
  }
  const turn = random.below(2) as Color;
  return { board, turn, castlingRooks: [], epSquare: NO_SQUARE, halfmoves: 0, fullmoves: 1 };
}

/** FENs that are spread evenly over the WDL tables. Where it can, a fifth allow en passant. */
export function sampleTables(files: TableFile[], count: number, seed: number): string[] {
  const random = new Random(seed);
  const tables = files.filter(({ metric }) => metric === "wdl");
  if (tables.length === 0) throw new Error("There are no WDL tables in that path");
  return Array.from({ length: count }, (_, index) => {
    const { pieces } = tables[index % tables.length];
    const hasEnPassant = new Set(pieces.filter(isPawn)).size === 2 && random.chance(0.2);
    return positionToFen((hasEnPassant ? randomEnPassant : randomPosition)(pieces, random));
  });
}

/** Common endings of five to seven men, a capture or two from the smaller tables. */
const ENDINGS = `KPPvKP KPPvKPP KPPPvKPP KRPvKR KRPvKRP KRPPvKR KRPvKBP KRPvKNP KRvKPP KBPvKNP
  KBPPvKN KNPPvKB KBPvKPP KNPvKPP KQvKRP KQPvKQ KQvKRN KRBvKR KBNvKP KBBvKN`.split(/\s+/);

/** FENs in which the side to move is not in check, and can neither capture nor promote. */
export function endgameStarts(count: number): string[] {
  const random = new Random(1);
  const starts: string[] = [];
  while (starts.length < count) {
    const position = randomPosition(piecesOf(ENDINGS[starts.length % ENDINGS.length]), random);
    const moves = legalMoves(position);
    const isQuiet = !position.state.inCheck && !moves.some((move) => position.isNoisy(move));
    if (isQuiet && moves.length > 0) starts.push(positionToFen(position));
  }
  return starts;
}
