// The transposition table's memory, shared by all threads without locks. A racing write can tear an
// entry; that costs less than locking would, and a stored move is checked before it is played.
import { NO_MOVE } from "../board/move.js";
import { blankWords, ROOM_BYTES } from "./room.js";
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

/** A place's low bits choose a bucket within a block, and its high bits the block. */
const LINE_BITS = 14;
const BLOCK_BITS = 16;

/** The compiled search reads a table that lies here by itself, and any other through JavaScript. */
const room = blankWords(ROOM_BYTES);
const attached = { words: room };
const table = { isInRoom: true, blocks: 1, lineBits: 0, age: 0 };

/** The result and the details that `readEntry` last found. */
export const entryRead = new Int32Array(new ArrayBuffer(8));

/** A buffer, or a number of bytes in the thread's own room. */
export type TableHome = ArrayBufferLike | number;

/** A table of one size has the same buckets in either home, so it gives the same search. */
export function attachTable(home: TableHome): void {
  table.isInRoom = typeof home === "number";
  attached.words =
    typeof home === "number"
      ? room.subarray(0, (home - TO_CACHE_LINE) / 4)
      : new Int32Array(home, TO_CACHE_LINE);
  const buckets = Math.floor(attached.words.length / BUCKET_WORDS);
  // Hundreds of blocks fill almost any size, and share out the places almost evenly.
  table.lineBits = Math.min(Math.max(Math.floor(Math.log2(buckets)) - 9, 0), LINE_BITS);
  table.blocks = buckets >> table.lineBits;
}

/** Clears one of `parts` equal shares, so that threads can divide the work. */
export function clearTable(part: number, parts: number): void {
  const { words } = attached;
  const share = Math.ceil(words.length / parts);
  words.fill(0, share * part, share * (part + 1));
}

export function setTableAge(searches: number): void {
  table.age = searches % AGES;
}

// The two parts of a key that are used. Chrome would allocate a number of 32 bits to pass it here.
export const placeOf = (keyHi: number): number => keyHi >>> 2;
export const tagOf = (keyLo: number): number => (keyLo << 1) >> 1;

function bucketOf(place: number): number {
  const { blocks, lineBits } = table;
  const block = Math.imul(place >> LINE_BITS, blocks) >> BLOCK_BITS;
  return ((block << lineBits) | (place & ((1 << lineBits) - 1))) << 4;
}

const dataOf = (bucket: number, entry: number): number => bucket + ENTRIES + (entry << 1);

/**
 * Wasm has no prefetch, but a write to the bucket's spare word does the same: the processor goes on
 * while the bucket is on its way from memory. Later writes queue behind it until the queue is full,
 * so it is best followed by reading.
 */
export function prefetch(place: number): void {
  if (table.isInRoom) touch(room, place);
  else touchOutside(place);
}

/** Returns 1 if the position has an entry, else 0. */
export const readEntry = (place: number, tag: number): number =>
  table.isInRoom ? read(room, place, tag) : readOutside(place, tag);

export function writeEntry(place: number, tag: number, result: number, details: number): void {
  if (table.isInRoom) write(room, place, tag, result, details);
  else writeOutside(place, tag, result, details);
}

export const touchOutside = (place: number): void => touch(attached.words, place);

export const readOutside = (place: number, tag: number): number => read(attached.words, place, tag);

export const writeOutside = (place: number, tag: number, result: number, details: number): void =>
  write(attached.words, place, tag, result, details);

function touch(words: Int32Array, place: number): void {
  words[bucketOf(place) + BUCKET_WORDS - 1] = 0;
}

function read(words: Int32Array, place: number, tag: number): number {
  const bucket = bucketOf(place);
  for (let entry = 0; entry < ENTRIES; entry++) {
    if (words[bucket + entry] !== tag) continue;
    entryRead[0] = words[dataOf(bucket, entry)];
    entryRead[1] = words[dataOf(bucket, entry) + 1];
    return 1;
  }
  return 0;
}

function write(words: Int32Array, place: number, tag: number, result: number, details: number) {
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
  words[data + 1] = details | (table.age << 11);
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
  const { words } = attached;
  let used = 0;
  for (let index = 0; index < 1000; index++) {
    const details = words[dataOf(Math.floor(index / ENTRIES) * BUCKET_WORDS, index % ENTRIES) + 1];
    if (details !== 0 && ageOf(details) === table.age) used++;
  }
  return used;
}
