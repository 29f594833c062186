// Polyglot's keys as plain numbers, for those who hash with a table of their own.
import { enPassantCapturers } from "../board/checks.js";
import { EMPTY, WHITE } from "../board/piece.js";
import { POLYGLOT_HEX } from "../board/polyglot-numbers.js";
import type { Position } from "../board/position.js";
import { fileOf, NO_SQUARE } from "../board/square.js";
import { POLYGLOT_INDEX } from "../board/zobrist.js";

/** 768 for pieces on squares, 4 for castling rights, 8 for en passant files and 1 for White to move. */
export const POLYGLOT_NUMBERS: readonly bigint[] = Object.freeze(
  POLYGLOT_HEX.map((hex) => BigInt(`0x${hex}`)),
);

/** Swaps Polyglot's numbers in a key for others, which leaves in what a variant has added. */
export function rehash(key: string, position: Position, numbers: ArrayLike<bigint>): string {
  if (numbers.length !== POLYGLOT_NUMBERS.length)
    throw new RangeError(`A key needs ${POLYGLOT_NUMBERS.length} numbers, not ${numbers.length}`);
  let bits = BigInt(`0x${key}`);
  for (const index of featuresOf(position)) bits ^= POLYGLOT_NUMBERS[index] ^ numbers[index];
  return BigInt.asUintN(64, bits).toString(16).padStart(16, "0");
}

function* featuresOf(position: Position): Generator<number> {
  const { squares, turn, state } = position;
  for (const [square, piece] of squares.entries())
    if (piece !== EMPTY) yield POLYGLOT_INDEX.piece(piece, square);
  for (let right = 0; right < 4; right++)
    if (state.castlingRights & (1 << right)) yield POLYGLOT_INDEX.castling + right;
  const skipped = state.skippedSquare;
  if (skipped !== NO_SQUARE && enPassantCapturers(position, turn, skipped) !== 0)
    yield POLYGLOT_INDEX.enPassant + fileOf(skipped);
  if (turn === WHITE) yield POLYGLOT_INDEX.turn;
}
