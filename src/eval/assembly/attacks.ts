// AssemblyScript. Attacks on bitboards of 64 bits, which Wasm has and JavaScript lacks.

const FILE_A: u64 = u64.MAX_VALUE / 255;
/** Multiplying by these brings the six inner squares of a line, or of file a, to the top bits. */
const GATHER_FILES = FILE_A << 1;
const GATHER_RANKS = u64(0x80402010) * (1 << 24) + 0x080400;

const DIAGONAL = 0;
const ANTIDIAGONAL = 1;
const RANK = 2;
const FILE = 3;

const knightTable = memory.data(64 * 8, 8);
const kingTable = memory.data(64 * 8, 8);
/** For each square, the rest of its four lines. */
const lines = memory.data(64 * 32, 32);
/** By a slider's place along its line and the blockers there: its reach on every such line at once. */
const slides = memory.data(16 * 64 * 8, 8);

export function first(set: u64): i32 {
  return i32(ctz(set));
}

export function knightSteps(square: i32): u64 {
  return load<u64>(square * 8, knightTable);
}

export function kingSteps(square: i32): u64 {
  return load<u64>(square * 8, kingTable);
}

export function diagonals(square: i32, occupied: u64): u64 {
  return inline.always(slide(square, DIAGONAL, occupied) | slide(square, ANTIDIAGONAL, occupied));
}

export function straights(square: i32, occupied: u64): u64 {
  return inline.always(slide(square, RANK, occupied) | slide(square, FILE, occupied));
}

/** What a rook attacks on an empty board. */
export function rookRays(square: i32): u64 {
  return lineOf(square, RANK) | lineOf(square, FILE);
}

export function west(set: u64): u64 {
  return (set >> 1) & ~(FILE_A << 7);
}

export function east(set: u64): u64 {
  return (set << 1) & ~FILE_A;
}

function lineOf(square: i32, line: i32): u64 {
  return load<u64>(square * 32 + line * 8, lines);
}

function slide(square: i32, line: i32, occupied: u64): u64 {
  return lineOf(square, line) & load<u64>(inline.always(slotOf(square, line, occupied)), slides);
}

function slotOf(square: i32, line: i32, occupied: u64): usize {
  const gather = line === FILE ? GATHER_RANKS >> (square & 7) : GATHER_FILES;
  const place = line === FILE ? 8 + (square >> 3) : square & 7;
  return place * 512 + i32(((occupied & lineOf(square, line)) * gather) >> 58) * 8;
}

function include(address: usize, set: u64): void {
  store<u64>(address, load<u64>(address) | set);
}

function fillSteps(from: i32, to: i32): void {
  const files = (to & 7) - (from & 7);
  const ranks = (to >> 3) - (from >> 3);
  include(knightTable + from * 8, u64(abs(files * ranks) === 2) << to);
  include(kingTable + from * 8, u64(max(abs(files), abs(ranks)) === 1) << to);
  include(lines + from * 32 + DIAGONAL * 8, u64(files === ranks) << to);
  include(lines + from * 32 + ANTIDIAGONAL * 8, u64(files === -ranks) << to);
  include(lines + from * 32 + RANK * 8, u64(ranks === 0) << to);
  include(lines + from * 32 + FILE * 8, u64(files === 0) << to);
}

function fillSlides(square: i32, line: i32): void {
  const squares = lineOf(square, line);
  const below = (u64(1) << square) - 1;
  let blockers: u64 = 0;
  do {
    // Taking the nearest blocker below from those above flips every bit up to the nearest of them.
    const above = blockers & ~below;
    const nearestBelow = (u64(1) << 63) >> clz((blockers & below) | 1);
    include(slides + slotOf(square, line, blockers), squares & (above ^ (above - nearestBelow)));
    blockers = (blockers - squares) & squares;
  } while (blockers);
}

for (let from = 0; from < 64; from++) {
  for (let to = 0; to < 64; to++) if (to !== from) fillSteps(from, to);
  for (let line = DIAGONAL; line <= FILE; line++) fillSlides(from, line);
}
