import { type Move, NO_MOVE } from "../board/move.js";
import type { Position } from "../board/position.js";
import { type BookEntry, bookKey, decodeBookMove } from "./entry.js";

/** A book's entries in key order, wherever they are kept. */
export interface EntrySource {
  readonly size: number;
  entryAt(index: number): BookEntry;
  close?(): void;
}

export interface WeightedMove {
  move: Move;
  weight: number;
  learn: number;
}

/** No position has this many moves; a file of one repeated key is not read to its end. */
const MAX_ENTRIES_A_POSITION = 1024;

/** The legal book moves, heaviest first. A weight of 0 is how a book says "never play this". */
export function bookMoves(book: EntrySource, position: Position, minWeight = 1): WeightedMove[] {
  const key = bookKey(position);
  let first = 0;
  for (let end = book.size; first < end; ) {
    const middle = Math.floor((first + end) / 2);
    if (book.entryAt(middle).key < key) first = middle + 1;
    else end = middle;
  }
  const moves: WeightedMove[] = [];
  for (let index = first; index < Math.min(book.size, first + MAX_ENTRIES_A_POSITION); index++) {
    const { key: entryKey, rawMove, weight, learn } = book.entryAt(index);
    if (entryKey !== key) break;
    const move = decodeBookMove(position, rawMove);
    if (move !== NO_MOVE && weight >= minWeight) moves.push({ move, weight, learn });
  }
  return moves.sort((a, b) => b.weight - a.weight);
}

/** Picks with a chance in proportion to weight. `random` gives numbers from 0 up to 1. */
export function chooseByWeight<T extends { weight: number }>(
  items: readonly T[],
  random: () => number = Math.random,
): T | undefined {
  let ticket = random() * items.reduce((sum, item) => sum + item.weight, 0);
  return items.find((item) => {
    ticket -= item.weight;
    return ticket < 0;
  });
}
