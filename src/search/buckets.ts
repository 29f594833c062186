// The transposition table's memory, shared by all threads without locks. A racing write can tear an
// entry; that costs less than locking would, and a stored move is checked before it is played.
import {
  AGES,
  ageOf,
  BUCKET_WORDS,
  dataOf,
  ENTRIES,
  find,
  touch,
  withAge,
  write,
} from "./bucket.js";
import { blankWords, ROOM_BYTES } from "./room.js";

/** Large allocations start 16 bytes into a page, so skipping this much lines the buckets up. */
const TO_CACHE_LINE = 48;

/** A place's low bits choose a bucket within a block, and its high bits the block. */
const LINE_BITS = 14;
const BLOCK_BITS = 16;

/** The compiled search reads a table that lies here by itself, and calls out for any other. */
const room = blankWords(ROOM_BYTES);
const attached = { words: room };
const table = { isInRoom: true, blocks: 1, lineBits: 0, age: 0 };

/** Memory of the table's own, or a number of bytes in the thread's room. */
export type TableHome = ArrayBufferLike | WebAssembly.Memory | number;

/** A table of one size has the same buckets in every home, so it gives the same search. */
function wordsIn(home: TableHome): Int32Array {
  if (typeof home === "number") return room.subarray(0, (home - TO_CACHE_LINE) / 4);
  return home instanceof WebAssembly.Memory
    ? new Int32Array(home.buffer, 0, (home.buffer.byteLength - TO_CACHE_LINE) / 4)
    : new Int32Array(home, TO_CACHE_LINE);
}

export function attachTable(home: TableHome): void {
  table.isInRoom = typeof home === "number";
  attached.words = wordsIn(home);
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

export function prefetch(place: number): void {
  const bucket = bucketOf(place);
  if (table.isInRoom) touch(room, bucket);
  else touchOutside(bucket);
}

/** The index of the position's result, which its details follow, or `NOT_FOUND`. */
export function findEntry(place: number, tag: number): number {
  const bucket = bucketOf(place);
  return table.isInRoom ? find(room, bucket, tag) : findOutside(bucket, tag);
}

export const tableWord = (index: number): number =>
  table.isInRoom ? room[index] : wordOutside(index);

export function writeEntry(place: number, tag: number, result: number, details: number): void {
  const bucket = bucketOf(place);
  const dated = withAge(details, table.age);
  if (table.isInRoom) write(room, bucket, tag, result, dated);
  else writeOutside(bucket, tag, result, dated);
}

export const touchOutside = (bucket: number): void => touch(attached.words, bucket);

export const findOutside = (bucket: number, tag: number): number =>
  find(attached.words, bucket, tag);

export const wordOutside = (index: number): number => attached.words[index];

export const writeOutside = (bucket: number, tag: number, result: number, details: number): void =>
  write(attached.words, bucket, tag, result, details);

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
