// How well moves have done elsewhere in the tree. It orders them, and says which to reduce or prune.
import { type Move, moveFrom, moveTo } from "../board/move.js";
import { roleOf } from "../board/piece.js";
import type { Frame } from "./frame.js";
import { params } from "./parameters.js";
import { NOTHING_PLAYED, PIECE_TO_SLOTS, pieceTo, position } from "./thread.js";
import { threatBit } from "./threats.js";

const LIMIT_BITS = 13;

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

function quietIndex(frame: Frame, side: number, move: Move): number {
  const threats = (threatBit(frame, moveFrom(move)) << 1) | threatBit(frame, moveTo(move));
  return (side << 14) | (threats << 12) | (move & 4095);
}

function captureIndex(move: Move): number {
  const { squares } = position;
  const to = moveTo(move);
  return (pieceTo(squares[moveFrom(move)], to) << 3) | roleOf(squares[to]);
}

/** The sum of four tables, each within ±8192. */
export function quietHistory(frame: Frame, move: Move): number {
  const played = pieceTo(position.squares[moveFrom(move)], moveTo(move));
  const ours = frame.parent.parent;
  return (
    quiets[quietIndex(frame, position.turn, move)] +
    continuations[(frame.parent.played << 10) | played] +
    continuations[(ours.played << 10) | played] +
    (continuations[(ours.parent.parent.played << 10) | played] >> 1)
  );
}

export const captureHistory = (move: Move): number => captures[captureIndex(move)];

export const historyBonus = (depth: number): number =>
  Math.min(params.historyBonusPerPly * depth - 60, params.historyBonusMax);

export const historyMalus = (depth: number): number =>
  0 - Math.min(params.historyMalusPerPly * depth - 40, params.historyMalusMax);

/** The nearer an entry is to its limit, the less it moves that way, so recent results count most. */
function nudge(table: Int16Array, index: number, bonus: number): void {
  const value = table[index];
  table[index] = value + bonus - (Math.imul(value, Math.abs(bonus)) >> LIMIT_BITS);
}

export function rewardQuiet(frame: Frame, move: Move, bonus: number): void {
  nudge(quiets, quietIndex(frame, position.turn, move), bonus);
  rewardContinuation(frame, pieceTo(position.squares[moveFrom(move)], moveTo(move)), bonus);
}

export function rewardCapture(move: Move, bonus: number): void {
  nudge(captures, captureIndex(move), bonus);
}

/** Credits the quiet move that led to `frame`, in the table that ignores the moves before it. */
export function rewardLastMove(frame: Frame, bonus: number): void {
  nudge(quiets, quietIndex(frame.parent, position.turn ^ 1, position.state.move), bonus);
}

export function rewardContinuation(frame: Frame, played: number, bonus: number): void {
  const ours = frame.parent.parent;
  rewardAfter(frame.parent, played, bonus);
  rewardAfter(ours, played, bonus);
  rewardAfter(ours.parent.parent, played, bonus >> 1);
}

function rewardAfter(earlier: Frame, played: number, bonus: number): void {
  if (earlier.played !== NOTHING_PLAYED)
    nudge(continuations, (earlier.played << 10) | played, bonus);
}
