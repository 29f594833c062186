// One bucket of the transposition table, which starts at the index `bucket` of `words`. Nothing here
// touches other state, so it can be compiled for whichever memory holds the table.
import { NO_MOVE } from "../board/move.js";
import { EXACT } from "./score.js";

// A bucket fills a cache line: five tags, then two words for each entry.
//   result:  score (16) | move (16)
//   details: static eval (16) | age (5) | was on a PV (1) | bound (2) | depth + 1 (8)
export const ENTRIES = 5;
export const BUCKET_WORDS = 16;
export const AGES = 32;
export const NOT_FOUND = 0;
/** An entry one search older is as easily replaced as one this much shallower. */
const DEPTH_PER_AGE = 4;

export const detailsOf = (staticEval: number, wasPv: boolean, bound: number, depth: number) =>
  (staticEval << 16) | (+wasPv << 10) | (bound << 8) | (depth + 1);
export const withAge = (details: number, age: number): number => details | (age << 11);
export const ageOf = (details: number): number => (details >> 11) & (AGES - 1);
export const wasPvOf = (details: number): boolean => (details & (1 << 10)) !== 0;
export const boundOf = (details: number): number => (details >> 8) & 3;
export const depthOf = (details: number): number => (details & 255) - 1;

/** The index of an entry's result. Its details come next. */
export const dataOf = (bucket: number, entry: number): number => bucket + ENTRIES + (entry << 1);

export const wordAt = (words: Int32Array, index: number): number => words[index];

/**
 * Wasm has no prefetch, but a write to the bucket's spare word does the same: the processor goes on
 * while the bucket is on its way from memory. Later writes queue behind it until the queue is full,
 * so it is best followed by reading.
 */
export function touch(words: Int32Array, bucket: number): void {
  words[bucket + BUCKET_WORDS - 1] = 0;
}

/** The index of the result that is stored under `tag`, or `NOT_FOUND`. */
export function find(words: Int32Array, bucket: number, tag: number): number {
  for (let entry = 0; entry < ENTRIES; entry++) {
    if (words[bucket + entry] === tag) return dataOf(bucket, entry);
  }
  return NOT_FOUND;
}

export function write(
  words: Int32Array,
  bucket: number,
  tag: number,
  result: number,
  details: number,
): void {
  const entry = chooseEntry(words, bucket, tag, ageOf(details));
  const data = dataOf(bucket, entry);
  let move = result & 0xffff;
  if (words[bucket + entry] === tag) {
    if (move === NO_MOVE) move = words[data] & 0xffff;
    if (outweighs(words[data + 1], details)) {
      words[data] = (words[data] & ~0xffff) | move;
      return;
    }
  }
  words[bucket + entry] = tag;
  words[data] = result | move;
  words[data + 1] = details;
}

/** Whether what is known of a position is worth more than a new and much shallower bound. */
const outweighs = (old: number, details: number): boolean =>
  boundOf(details) !== EXACT &&
  ageOf(old) === ageOf(details) &&
  depthOf(old) > depthOf(details) + (wasPvOf(details) ? 5 : 3);

/** The position's own entry, or else the one least worth keeping. */
function chooseEntry(words: Int32Array, bucket: number, tag: number, age: number): number {
  let chosen = 0;
  let lowest = 1 << 20;
  for (let entry = 0; entry < ENTRIES; entry++) {
    const details = words[dataOf(bucket, entry) + 1];
    if (words[bucket + entry] === tag || details === 0) return entry;
    const worth = depthOf(details) - ((age - ageOf(details)) & (AGES - 1)) * DEPTH_PER_AGE;
    if (worth < lowest) {
      lowest = worth;
      chosen = entry;
    }
  }
  return chosen;
}
