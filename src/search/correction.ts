// Correction history: how far the search has found the network to be off in similar positions.
import { HIGH } from "../board/bits.js";
import { SIDE } from "../board/board.js";
import { BISHOP, BLACK, type Color, KING, KNIGHT, PAWN, WHITE } from "../board/piece.js";
import { isHunt } from "../eval/endgames.js";
import { MAX_EVAL } from "../eval/evaluate.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import { position } from "./thread.js";

const INDEX_BITS = 13;
const LIMIT_BITS = 10;
const MAX_STEP = 256;

// Five tables in one, each with a half for either side to move.
const PAWNS = 0;
const PIECES = 2 << INDEX_BITS;
const MOVES = 6 << INDEX_BITS;
const MINORS = 8 << INDEX_BITS;
const errors = new Int16Array(10 << INDEX_BITS);

export function clearCorrections(): void {
  errors.fill(0);
}

/** Hashing bitboards when they are wanted is cheaper than keeping more keys in every move. */
const mix = (lo: number, hi: number): number =>
  Math.imul(lo ^ (lo >>> 15), 0x2c1b3c6d) ^ Math.imul(hi ^ (hi >>> 13), 0x297a2d39);

const slot = (table: number, hash: number): number =>
  table + (((hash >>> (32 - INDEX_BITS)) << 1) | position.turn);

/** Hashes a set of pieces, with their colours. */
function mixSides(lo: number, hi: number): number {
  const { sets } = position;
  return mix(lo, hi) + Math.imul(mix(lo & sets[SIDE], hi & sets[HIGH + SIDE]), 3);
}

const pawnSlot = (): number =>
  slot(PAWNS, mixSides(position.sets[PAWN], position.sets[HIGH + PAWN]));

const minorsIn = (half: number): number =>
  position.sets[half + KNIGHT] | position.sets[half + BISHOP] | position.sets[half + KING];
const minorSlot = (): number => slot(MINORS, mixSides(minorsIn(0), minorsIn(HIGH)));

function pieceSlot(color: Color): number {
  const { sets } = position;
  const lo = sets[SIDE + color] & ~sets[PAWN];
  const hi = sets[HIGH + SIDE + color] & ~sets[HIGH + PAWN];
  return slot(PIECES + (color << (INDEX_BITS + 1)), mix(lo, hi));
}

const moveSlot = ({ parent }: Frame): number =>
  slot(MOVES, Math.imul((parent.parent.played << 10) | parent.played, 0x2c1b3c6d));

/** Ask before probing the table: these look-ups then overlap with the wait for its bucket. */
export function expectedError(frame: Frame): number {
  const weighted =
    Math.imul(errors[pawnSlot()], params.pawnCorrection) +
    Math.imul(errors[pieceSlot(WHITE)] + errors[pieceSlot(BLACK)], params.pieceCorrection) +
    Math.imul(errors[minorSlot()], params.minorCorrection) +
    Math.imul(errors[moveSlot(frame)], params.moveCorrection);
  return weighted >> 9;
}

/**
 * Also shrinks the score as the fifty-move count runs, so that the winning side makes progress, and
 * notes the size of the correction in the frame.
 */
export function correct(frame: Frame, rawEval: number, error: number): number {
  frame.uncertainty = 0;
  // The hunt for a bare king follows a slope that either change would blur.
  if (isHunt(position)) return rawEval;
  const faded = Math.imul(rawEval, 256 - Math.min(position.state.halfmoves, 100)) >> 8;
  frame.uncertainty = Math.abs(error);
  // A known draw stays exactly that.
  return rawEval === 0 ? 0 : Math.min(Math.max(faded + error, -MAX_EVAL), MAX_EVAL);
}

export function learnCorrection(frame: Frame, depth: number, score: number): void {
  const step = Math.min(
    Math.max(Math.imul(score - frame.staticEval, depth) >> 2, -MAX_STEP),
    MAX_STEP,
  );
  nudge(pawnSlot(), step);
  nudge(pieceSlot(WHITE), step);
  nudge(pieceSlot(BLACK), step);
  nudge(minorSlot(), step);
  nudge(moveSlot(frame), step);
}

function nudge(index: number, step: number): void {
  errors[index] += step - (Math.imul(errors[index], Math.abs(step)) >> LIMIT_BITS);
}
