// Moves as arrays, for callers off the hot path.
import type { Move } from "./move.js";
import type { Position } from "./position.js";

/** Room for any variant's moves: at most eight pieces can reach a square, besides drops. */
export const MAX_VARIANT_MOVES = 1280;

const scratch = new Int32Array(MAX_VARIANT_MOVES);

export function listMoves(generate: (moves: Int32Array) => number): Move[] {
  const end = generate(scratch);
  const moves: Move[] = [];
  for (let index = 0; index < end; index++) moves.push(scratch[index]);
  return moves;
}

export const legalMoves = (position: Position): Move[] =>
  listMoves((moves) => position.generate(moves, 0));

export const hasLegalMove = (position: Position): boolean => position.generate(scratch, 0) > 0;

/** Keeps the moves that pass a test, in place, and returns their new end. */
export function keepMoves(
  moves: Int32Array,
  start: number,
  end: number,
  test: (move: Move) => boolean,
): number {
  let kept = start;
  for (let index = start; index < end; index++)
    if (test(moves[index])) moves[kept++] = moves[index];
  return kept;
}
