// The transposition table, shared by all threads without locks. A racing write can tear an entry;
// that costs less than locking would, and a stored move is checked before it is played.
import { FIFTY_MOVE_PLIES } from "../board/draws.js";
import { type Move, NO_MOVE } from "../board/move.js";
import type { State } from "../board/state.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import {
  EXACT,
  isDecisive,
  isLoss,
  isWin,
  NO_BOUND,
  NO_SCORE,
  pliesToProof,
  TABLEBASE_WIN,
} from "./score.js";

// A bucket fills a cache line: five keys, then two words for each entry.
//   first word:  score (16) | move (16)
//   second word: static eval (16) | age (5) | was on a PV (1) | bound (2) | depth + 1 (8)
const ENTRIES = 5;
const BUCKET_WORDS = 16;
/** Large allocations start 16 bytes into a page, so skipping this much lines the buckets up. */
const TO_CACHE_LINE = 48;
const AGES = 32;
/** An entry one search older is as easily replaced as one this much shallower. */
const DEPTH_PER_AGE = 4;

const table = {
  words: new Int32Array(BUCKET_WORDS) as Int32Array,
  bucketsPerKey: 2 ** -30,
  age: 0,
};

/** What `probe` found. On a miss, the bound is `NO_BOUND` and the scores are `NO_SCORE`. */
export const found = {
  move: NO_MOVE,
  score: 0,
  staticEval: 0,
  depth: 0,
  bound: NO_BOUND,
  wasPv: false,
};

export function attachTable(buffer: ArrayBufferLike): void {
  table.words = new Int32Array(buffer, TO_CACHE_LINE);
  table.bucketsPerKey = Math.floor(table.words.length / BUCKET_WORDS) / 2 ** 30;
}

/** Clears one of `parts` equal shares, so that threads can divide the work. */
export function clearTable(part: number, parts: number): void {
  const share = Math.ceil(table.words.length / parts);
  table.words.fill(0, share * part, share * (part + 1));
}

export function setTableAge(searches: number): void {
  table.age = searches % AGES;
}

const bucketOf = (keyHi: number): number => ((keyHi >>> 2) * table.bucketsPerKey) << 4;
const dataOf = (bucket: number, entry: number): number => bucket + ENTRIES + (entry << 1);
const depthOf = (details: number): number => (details & 255) - 1;
const ageOf = (details: number): number => (details >> 11) & (AGES - 1);

/**
 * JavaScript has no prefetch, but a write to the bucket's spare word does the same: the processor
 * goes on making the move while the bucket is on its way from memory.
 */
export function prefetch(keyHi: number): void {
  table.words[bucketOf(keyHi) + BUCKET_WORDS - 1] = 0;
}

export function probe(state: State, ply: number): void {
  const words = table.words;
  const bucket = bucketOf(state.keyHi);
  for (let entry = 0; entry < ENTRIES; entry++) {
    if (words[bucket + entry] !== state.keyLo) continue;
    const result = words[dataOf(bucket, entry)];
    const details = words[dataOf(bucket, entry) + 1];
    found.move = result & 0xffff;
    found.bound = isOutOfReach(result >> 16, state, ply) ? NO_BOUND : (details >> 8) & 3;
    found.score = found.bound === NO_BOUND ? NO_SCORE : shiftProof(result >> 16, 0 - ply);
    found.staticEval = details >> 16;
    found.depth = depthOf(details);
    found.wasPv = (details & (1 << 10)) !== 0;
    return;
  }
  found.move = NO_MOVE;
  found.bound = NO_BOUND;
  found.score = NO_SCORE;
  found.staticEval = NO_SCORE;
  found.depth = -1;
  found.wasPv = false;
}

export function store(
  state: State,
  ply: number,
  depth: number,
  bound: number,
  score: number,
  move: Move,
  staticEval: number,
  wasPv: boolean,
): void {
  const { words, age } = table;
  const bucket = bucketOf(state.keyHi);
  const entry = chooseEntry(words, bucket, state.keyLo);
  const data = dataOf(bucket, entry);
  let kept = move;
  if (words[bucket + entry] === state.keyLo) {
    if (move === NO_MOVE) kept = words[data] & 0xffff;
    const old = words[data + 1];
    if (bound !== EXACT && ageOf(old) === age && depthOf(old) > depth + (wasPv ? 5 : 3)) {
      words[data] = (words[data] & ~0xffff) | kept;
      return;
    }
  }
  words[bucket + entry] = state.keyLo;
  words[data] = (shiftProof(score, ply) << 16) | kept;
  words[data + 1] =
    (staticEval << 16) | (age << 11) | (wasPv ? 1 << 10 : 0) | (bound << 8) | (depth + 1);
}

/** The position's own entry, or else the one least worth keeping. */
function chooseEntry(words: Int32Array, bucket: number, key: number): number {
  let chosen = 0;
  let lowest = 1 << 20;
  for (let entry = 0; entry < ENTRIES; entry++) {
    const details = words[dataOf(bucket, entry) + 1];
    if (words[bucket + entry] === key || details === 0) return entry;
    const worth = depthOf(details) - ((table.age - ageOf(details)) & (AGES - 1)) * DEPTH_PER_AGE;
    if (worth < lowest) {
      lowest = worth;
      chosen = entry;
    }
  }
  return chosen;
}

/**
 * Mates that are built on other stored mates grow ever longer. One that the fifty-move rule may stop
 * cannot be trusted, and one past the last ply would pass for an ordinary score that no move improves.
 */
function isOutOfReach(score: number, { halfmoves }: State, ply: number): boolean {
  if (!isDecisive(score)) return false;
  // The tablebase's own word holds only at a count of zero. Later it would pass for progress.
  if (Math.abs(score) === TABLEBASE_WIN) return halfmoves > 0;
  const plies = pliesToProof(score);
  return plies > FIFTY_MOVE_PLIES - halfmoves || plies > MAX_PLY - ply;
}

/** The search counts mates and tablebase wins from the root, and the table from the position itself. */
function shiftProof(score: number, plies: number): number {
  if (isWin(score)) return score + plies;
  return isLoss(score) ? score - plies : score;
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
