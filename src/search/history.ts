// How well moves have done elsewhere in the tree. It orders them, and says which to reduce or prune.
import { type Move, moveFrom, moveTo } from "../board/move.js";
import { roleOf } from "../board/piece.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import { NOTHING_PLAYED, PIECE_TO_SLOTS, pieceTo, position } from "./thread.js";
import { threatBit } from "./threats.js";

const LIMIT_BITS = 13;
/** A continuation is held back by the sum that it is part of, and so needs a limit of its own too. */
const MAX_CONTINUATION = 12_000;

/** By side, whether the origin and the target are attacked, origin and target. */
const quiets = new Int16Array(2 * 4 * 4096);
/** By piece, target and victim. */
const captures = new Int16Array(PIECE_TO_SLOTS * 8);
/** By an earlier move's piece and target, then this move's. */
const continuations = new Int16Array(PIECE_TO_SLOTS * PIECE_TO_SLOTS);

export function clearHistory(): void {
  quiets.fill(0);
  captures.fill(0);
  continuations.fill(0);
}

/** A move of the game has been played since these were learnt. */
export function fadeHistory(): void {
  for (let index = 0; index < quiets.length; index++) quiets[index] /= 2;
}

/** The piece and target of a move that is yet to be made. */
export const playedOf = (move: Move): number =>
  pieceTo(position.squares[moveFrom(move)], moveTo(move));

function quietIndex(frame: Frame, side: number, move: Move): number {
  const threats = (threatBit(frame, moveFrom(move)) << 1) | threatBit(frame, moveTo(move));
  // One piece's moves lie together, and so share cache lines.
  return (side << 14) | (threats << 12) | (moveFrom(move) << 6) | moveTo(move);
}

const captureIndex = (move: Move): number =>
  (playedOf(move) << 3) | roleOf(position.squares[moveTo(move)]);

function continuationHistory(frame: Frame, played: number): number {
  const ours = frame.parent.parent;
  return (
    continuations[(frame.parent.played << 10) | played] +
    continuations[(ours.played << 10) | played] +
    (continuations[(ours.parent.parent.played << 10) | played] >> 1)
  );
}

/** Within ±40,000. */
export const quietHistory = (frame: Frame, move: Move): number =>
  quiets[quietIndex(frame, position.turn, move)] + continuationHistory(frame, playedOf(move));

export const captureHistory = (move: Move): number => captures[captureIndex(move)];

export const historyBonus = (depth: number): number =>
  Math.min(params.historyBonusPerPly * depth - 60, params.historyBonusMax);

export const historyMalus = (depth: number): number =>
  0 - Math.min(params.historyMalusPerPly * depth - 40, params.historyMalusMax);

/** The nearer a value is to its limit, the less it moves that way, so recent results count most. */
const damped = (bonus: number, value: number): number =>
  bonus - (Math.imul(value, Math.abs(bonus)) >> LIMIT_BITS);

function nudge(table: Int16Array, index: number, bonus: number): void {
  table[index] += damped(bonus, table[index]);
}

export function rewardQuiet(frame: Frame, move: Move, bonus: number): void {
  nudge(quiets, quietIndex(frame, position.turn, move), bonus);
  rewardContinuation(frame, playedOf(move), bonus);
}

export function rewardCapture(move: Move, bonus: number): void {
  nudge(captures, captureIndex(move), bonus);
}

export function rewardLastCapture(bonus: number): void {
  const { moved, move, captured } = position.state;
  nudge(captures, (pieceTo(moved, moveTo(move)) << 3) | roleOf(captured), bonus);
}

/** Credits the quiet move that led to `frame`, in the table that ignores the moves before it. */
export function rewardLastMove(frame: Frame, bonus: number): void {
  nudge(quiets, quietIndex(frame.parent, position.turn ^ 1, position.state.move), bonus);
}

export function rewardContinuation(frame: Frame, played: number, bonus: number): void {
  const ours = frame.parent.parent;
  const standing = continuationHistory(frame, played) >> 1;
  const change = damped(bonus, standing);
  rewardAfter(frame.parent, played, change);
  rewardAfter(ours, played, change);
  rewardAfter(ours.parent.parent, played, damped(bonus >> 1, standing));
}

function rewardAfter(earlier: Frame, played: number, change: number): void {
  if (earlier.played === NOTHING_PLAYED) return;
  const index = (earlier.played << 10) | played;
  const value = continuations[index] + change;
  continuations[index] = Math.min(Math.max(value, -MAX_CONTINUATION), MAX_CONTINUATION);
}
