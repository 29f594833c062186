// A bitboard is two int32 halves: `lo` holds ranks 1-4 and `hi` holds ranks 5-8.
// BigInt would be tidier, but it allocates and is some seventy times slower.
import type { Color } from "./piece.js";
import type { Square } from "./square.js";

/** The first square of the high half. `square & HIGH` is the half that a square lies in. */
export const HIGH = 32;

export const FILE_A = 0x01010101;
export const FILE_H = 0x80808080 | 0;
export const DARK_SQUARES = 0xaa55aa55 | 0;

/** The index of the lowest set bit of a half that is not empty. */
export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & (0 - bits));

export function countBits(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

// The halves of the set that holds one square. Shift counts wrap at 32, which saves a branch.
export const bitLo = (square: Square): number => ((square >> 5) ^ 1) << square;
export const bitHi = (square: Square): number => (square >> 5) << square;

export const contains = (lo: number, hi: number, square: Square): boolean =>
  ((lo & bitLo(square)) | (hi & bitHi(square))) !== 0;

/** The square of a set that holds exactly one. An empty half has 32 leading zeros: that is `HIGH`. */
export const onlySquare = (lo: number, hi: number): Square =>
  (Math.clz32(lo) & HIGH) | (31 - Math.clz32(lo | hi));

// A set moved one rank forward, as `color` sees it.
export const forwardLo = (color: Color, lo: number, hi: number): number =>
  byColor(color, lo << 8, (lo >>> 8) | (hi << 24));
export const forwardHi = (color: Color, lo: number, hi: number): number =>
  byColor(color, (hi << 8) | (lo >>> 24), hi >>> 8);

/** Chooses with masks, since the processor cannot guess whose move it is. */
const byColor = (color: Color, white: number, black: number): number =>
  white ^ ((white ^ black) & (0 - color));

// One half moved a file sideways; nothing crosses between halves.
export const west = (bits: number): number => (bits & ~FILE_A) >>> 1;
export const east = (bits: number): number => (bits & ~FILE_H) << 1;
