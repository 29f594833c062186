import type { Move } from "./move.js";
import { legalMoves, MAX_VARIANT_MOVES } from "./move-list.js";
import type { Position } from "./position.js";

export const MAX_PERFT_DEPTH = 64;

export function checkPerftDepth(depth: number): void {
  if (!Number.isInteger(depth) || depth < 0 || depth > MAX_PERFT_DEPTH) {
    throw new RangeError(`Perft depth must be a whole number from 0 to ${MAX_PERFT_DEPTH}`);
  }
}

/** How many sequences of `depth` legal moves start here. */
export function perft(position: Position, depth: number): number {
  checkPerftDepth(depth);
  return depth === 0
    ? 1
    : countLeaves(position, depth, new Int32Array(depth * MAX_VARIANT_MOVES), 0);
}

/** Perft for each legal move in turn. `depth` counts that move, so it is at least 1. */
export function* dividePerft(position: Position, depth: number): Generator<[Move, number]> {
  for (const move of legalMoves(position)) {
    position.make(move);
    let leaves: number;
    try {
      leaves = perft(position, depth - 1);
    } finally {
      position.unmake();
    }
    yield [move, leaves];
  }
}

function countLeaves(position: Position, depth: number, moves: Int32Array, start: number): number {
  const end = position.generate(moves, start);
  if (depth === 1) return end - start;
  let leaves = 0;
  for (let index = start; index < end; index++) {
    position.make(moves[index]);
    leaves += countLeaves(position, depth - 1, moves, end);
    position.unmake();
  }
  return leaves;
}
