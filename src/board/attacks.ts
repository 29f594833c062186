// Precomputed square sets. A function cannot return two halves without allocating, so each
// look-up returns a handle, and the caller reads `LO[handle]` and `HI[handle]`.
import { FILE_A, HIGH } from "./bits.js";
import { BLACK, type Color, WHITE } from "./piece.js";
import { fileOf, makeSquare, rankOf, type Square } from "./square.js";

export type SetHandle = number;

const PER_SQUARE = 64 * 2;
const PER_PAIR = 64 * PER_SQUARE;

const KNIGHT = 0;
const KING = KNIGHT + PER_SQUARE;
const PAWN = KING + PER_SQUARE;
const BISHOP_RAYS = PAWN + 2 * PER_SQUARE;
const ROOK_RAYS = BISHOP_RAYS + PER_SQUARE;
const DIAGONAL_MASK = ROOK_RAYS + PER_SQUARE;
const ANTIDIAGONAL_MASK = DIAGONAL_MASK + PER_SQUARE;
const RANK = ANTIDIAGONAL_MASK + PER_SQUARE;
const FILE = RANK + PER_PAIR;
const DIAGONAL = FILE + PER_PAIR;
const ANTIDIAGONAL = DIAGONAL + PER_PAIR;
const BETWEEN = ANTIDIAGONAL + PER_PAIR;
const RAY = BETWEEN + PER_PAIR;

// The halves are interleaved, so that a set costs one cache line.
export const LO = new Int32Array(RAY + PER_PAIR);
export const HI = LO.subarray(1);

export const knightAttacks = (square: Square): SetHandle => KNIGHT + (square << 1);
export const kingAttacks = (square: Square): SetHandle => KING + (square << 1);
export const pawnAttacks = (color: Color, square: Square): SetHandle =>
  PAWN + (color << 7) + (square << 1);

/** What a bishop attacks on an empty board. */
export const bishopRays = (square: Square): SetHandle => BISHOP_RAYS + (square << 1);
/** What a rook attacks on an empty board. */
export const rookRays = (square: Square): SetHandle => ROOK_RAYS + (square << 1);

/** The squares strictly between two squares; empty unless they share a line. */
export const between = (a: Square, b: Square): SetHandle => BETWEEN + (a << 7) + (b << 1);
/** The squares from `origin` (left out) through `through` to the edge of the board. */
export const ray = (origin: Square, through: Square): SetHandle =>
  RAY + (origin << 7) + (through << 1);

// Sliders use "kindergarten" look-ups: a multiplication gathers the six inner squares of one line
// into an index. The tables are a sixth the size of magic ones, which leaves cache for the network.
const GATHER_FILES = 0x02020202;
const GATHER_RANKS = 0x02040810;

export function rankAttacks(square: Square, lo: number, hi: number): SetHandle {
  const inHigh = 0 - (square >> 5);
  const half = (lo & ~inHigh) | (hi & inHigh);
  return RANK + (square << 7) + ((half >> (square & 24)) & 126);
}

export function fileAttacks(square: Square, lo: number, hi: number): SetHandle {
  const file = square & 7;
  const folded = ((lo >> file) & FILE_A) | (((hi >> file) & FILE_A) << 4);
  return FILE + (square << 7) + ((Math.imul(folded, GATHER_RANKS) >>> 26) << 1);
}

export function diagonalAttacks(square: Square, lo: number, hi: number): SetHandle {
  const mask = DIAGONAL_MASK + (square << 1);
  const folded = (lo & LO[mask]) | (hi & HI[mask]);
  return DIAGONAL + (square << 7) + ((Math.imul(folded, GATHER_FILES) >>> 26) << 1);
}

export function antidiagonalAttacks(square: Square, lo: number, hi: number): SetHandle {
  const mask = ANTIDIAGONAL_MASK + (square << 1);
  const folded = (lo & LO[mask]) | (hi & HI[mask]);
  return ANTIDIAGONAL + (square << 7) + ((Math.imul(folded, GATHER_FILES) >>> 26) << 1);
}

function add(set: SetHandle, square: Square): void {
  LO[set + (square >> 5)] |= 1 << square;
}

/** The squares met by repeating one step from `from` to the edge. */
function walk(from: Square, fileStep: number, rankStep: number): Square[] {
  const squares: Square[] = [];
  let file = fileOf(from) + fileStep;
  let rank = rankOf(from) + rankStep;
  for (; file >= 0 && file < 8 && rank >= 0 && rank < 8; file += fileStep, rank += rankStep) {
    squares.push(makeSquare(file, rank));
  }
  return squares;
}

function fillSteppers(from: Square): void {
  for (let to = 0; to < 64; to++) {
    const files = Math.abs(fileOf(to) - fileOf(from));
    const ranks = rankOf(to) - rankOf(from);
    if (files * Math.abs(ranks) === 2) add(knightAttacks(from), to);
    if (Math.max(files, Math.abs(ranks)) === 1) add(kingAttacks(from), to);
    if (files === 1 && ranks === 1) add(pawnAttacks(WHITE, from), to);
    if (files === 1 && ranks === -1) add(pawnAttacks(BLACK, from), to);
  }
}

function fillRay(from: Square, squares: Square[]): void {
  for (let end = 0; end < squares.length; end++) {
    for (let step = 0; step < squares.length; step++) {
      add(ray(from, squares[end]), squares[step]);
      if (step < end) add(between(from, squares[end]), squares[step]);
    }
  }
}

function fillSlides(set: SetHandle, squares: Square[], lo: number, hi: number): void {
  for (let step = 0; step < squares.length; step++) {
    const square = squares[step];
    add(set, square);
    if (((square < HIGH ? lo : hi) & (1 << square)) !== 0) return;
  }
}

const LINES = [
  { fileStep: 1, rankStep: 0, lookUp: rankAttacks, unions: [ROOK_RAYS] },
  { fileStep: 0, rankStep: 1, lookUp: fileAttacks, unions: [ROOK_RAYS] },
  { fileStep: 1, rankStep: 1, lookUp: diagonalAttacks, unions: [BISHOP_RAYS, DIAGONAL_MASK] },
  {
    fileStep: -1,
    rankStep: 1,
    lookUp: antidiagonalAttacks,
    unions: [BISHOP_RAYS, ANTIDIAGONAL_MASK],
  },
];

function fillLine(from: Square, { fileStep, rankStep, lookUp, unions }: (typeof LINES)[0]): void {
  const ahead = walk(from, fileStep, rankStep);
  const behind = walk(from, -fileStep, -rankStep);
  fillRay(from, ahead);
  fillRay(from, behind);
  const line = [...behind.toReversed(), from, ...ahead];
  for (const union of unions) {
    for (const square of line) if (square !== from) add(union + (from << 1), square);
  }
  for (let blockers = 0; blockers < 1 << line.length; blockers++) {
    let lo = 0;
    let hi = 0;
    for (let index = 0; index < line.length; index++) {
      if (line[index] < HIGH) lo |= ((blockers >> index) & 1) << line[index];
      else hi |= ((blockers >> index) & 1) << line[index];
    }
    const set = lookUp(from, lo, hi);
    if ((LO[set] | HI[set]) !== 0) continue;
    fillSlides(set, ahead, lo, hi);
    fillSlides(set, behind, lo, hi);
  }
}

for (let square = 0; square < 64; square++) {
  fillSteppers(square);
  for (const line of LINES) fillLine(square, line);
}
