import type { Color } from "./piece.js";
import type { Square } from "./square.js";

/** A position as someone wrote it down. Nothing says that it is legal: see `setupProblems`. */
export interface Setup {
  /** The piece on each of the 64 squares. */
  board: Uint8Array;
  turn: Color;
  /** The squares of the rooks that may still castle. */
  castlingRooks: Square[];
  /** The square that a pawn has just skipped, or `NO_SQUARE`. */
  epSquare: Square;
  halfmoves: number;
  fullmoves: number;
  /** Crazyhouse: how many of each piece are in hand. */
  pockets?: Uint8Array;
  /** Crazyhouse: the squares of pieces that were pawns. */
  promoted?: Square[];
  /** Three-check: how many more checks White and Black must each give. */
  remainingChecks?: [number, number];
}
