// The transposition table's memory, shared by all threads without locks. A racing write can tear an
// entry; that costs less than locking would, and a stored move is checked before it is played.
import { NO_MOVE } from "../board/move.js";
import { EXACT } from "./score.js";

// A bucket fills a cache line: five tags, then two words for each entry.
//   result:  score (16) | move (16)
//   details: static eval (16) | age (5) | was on a PV (1) | bound (2) | depth + 1 (8)
const ENTRIES = 5;
const BUCKET_WORDS = 16;
/** Large allocations start 16 bytes into a page, so skipping this much lines the buckets up. */
const TO_CACHE_LINE = 48;
const AGES = 32;
/** An entry one search older is as easily replaced as one this much shallower. */
const DEPTH_PER_AGE = 4;

export const detailsOf = (staticEval: number, wasPv: boolean, bound: number, depth: number) =>
  (staticEval << 16) | (+wasPv << 10) | (bound << 8) | (depth + 1);
export const wasPvOf = (details: number): boolean => (details & (1 << 10)) !== 0;
export const boundOf = (details: number): number => (details >> 8) & 3;
export const depthOf = (details: number): number => (details & 255) - 1;
const ageOf = (details: number): number => (details >> 11) & (AGES - 1);

const table = {
  words: new Int32Array(BUCKET_WORDS) as Int32Array,
  bucketsPerPlace: 2 ** -30,
  age: 0,
};

/** The result and the details that `readEntry` last found. */
export const entryRead = new Int32Array(new ArrayBuffer(8));

export function attachTable(buffer: ArrayBufferLike): void {
  table.words = new Int32Array(buffer, TO_CACHE_LINE);
  table.bucketsPerPlace = Math.floor(table.words.length / BUCKET_WORDS) / 2 ** 30;
}

/** Clears one of `parts` equal shares, so that threads can divide the work. */
export function clearTable(part: number, parts: number): void {
  const share = Math.ceil(table.words.length / parts);
  table.words.fill(0, share * part, share * (part + 1));
}

export function setTableAge(searches: number): void {
  table.age = searches % AGES;
}

// The two parts of a key that are used. Chrome would allocate a number of 32 bits to pass it here.
export const placeOf = (keyHi: number): number => keyHi >>> 2;
export const tagOf = (keyLo: number): number => (keyLo << 1) >> 1;

const bucketOf = (place: number): number => (place * table.bucketsPerPlace) << 4;
const dataOf = (bucket: number, entry: number): number => bucket + ENTRIES + (entry << 1);

/**
 * JavaScript has no prefetch, but a write to the bucket's spare word does the same: the processor
 * goes on making the move while the bucket is on its way from memory.
 */
export function prefetch(place: number): void {
  table.words[bucketOf(place) + BUCKET_WORDS - 1] = 0;
}

/** Returns 1 if the position has an entry, else 0. */
export function readEntry(place: number, tag: number): number {
  const { words } = table;
  const bucket = bucketOf(place);
  for (let entry = 0; entry < ENTRIES; entry++) {
    if (words[bucket + entry] !== tag) continue;
    entryRead[0] = words[dataOf(bucket, entry)];
    entryRead[1] = words[dataOf(bucket, entry) + 1];
    return 1;
  }
  return 0;
}

export function writeEntry(place: number, tag: number, result: number, details: number): void {
  const { words, age } = table;
  const bucket = bucketOf(place);
  const entry = chooseEntry(words, bucket, tag);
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
  words[data + 1] = details | (age << 11);
}

/** Whether what is known of a position is worth more than a new and much shallower bound. */
const outweighs = (old: number, details: number): boolean =>
  boundOf(details) !== EXACT &&
  ageOf(old) === table.age &&
  depthOf(old) > depthOf(details) + (wasPvOf(details) ? 5 : 3);

/** The position's own entry, or else the one least worth keeping. */
function chooseEntry(words: Int32Array, bucket: number, tag: number): number {
  let chosen = 0;
  let lowest = 1 << 20;
  for (let entry = 0; entry < ENTRIES; entry++) {
    const details = words[dataOf(bucket, entry) + 1];
    if (words[bucket + entry] === tag || details === 0) return entry;
    const worth = depthOf(details) - ((table.age - ageOf(details)) & (AGES - 1)) * DEPTH_PER_AGE;
    if (worth < lowest) {
      lowest = worth;
      chosen = entry;
    }
  }
  return chosen;
}

/** How many of a thousand entries this search has written. */
export function tableUsage(): number {
  const { words, age } = table;
  let used = 0;
  for (let index = 0; index < 1000; index++) {
    const details = words[dataOf(Math.floor(index / ENTRIES) * BUCKET_WORDS, index % ENTRIES) + 1];
    if (details !== 0 && ageOf(details) === age) used++;
  }
  return used;
}
