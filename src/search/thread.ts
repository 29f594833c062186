// The state of this thread's search. Every thread loads its own copy of the search's modules, and
// V8 makes much faster code for module constants than for the fields of an instance.
import { type Move, moveFrom, moveTo } from "../board/move.js";
import type { Piece } from "../board/piece.js";
import { Position } from "../board/position.js";
import type { Square } from "../board/square.js";
import { markStale } from "../eval/accumulators.js";
import { placeOf, prefetch } from "./buckets.js";
import type { Frame } from "./frame.js";

export const position = new Position();

export const thread = {
  /** Nodes are counted down in an int32 and added up only when the limits are checked. */
  nodesUntilCheck: 0,
  isStopped: false,
  tablebaseHits: 0,
  selectiveDepth: 0,
  rootDepth: 0,
  /** Null moves are off before this ply while one is being verified. */
  nullMovesFromPly: 0,
  watchdog: undefined as { check(): void } | undefined,
};

export const PIECE_TO_SLOTS = 1024;
/** Stands for a null move, or for no move, in tables indexed by `pieceTo`. */
export const NOTHING_PLAYED = 0;

export const pieceTo = (piece: Piece, to: Square): number => (piece << 6) | to;

export function play(frame: Frame, move: Move): void {
  frame.played = pieceTo(position.squares[moveFrom(move)], moveTo(move));
  position.make(move);
  prefetch(placeOf(position.state.keyHi));
  markStale(frame.ply + 1);
}

export function pass(frame: Frame): void {
  frame.played = NOTHING_PLAYED;
  position.makeNull();
  markStale(frame.ply + 1);
}

/** A node is one visit to a position, so a move that is searched again counts again. */
export function countNode(): void {
  if (--thread.nodesUntilCheck <= 0) checkLimits();
}

export const checkLimits = (): void => thread.watchdog?.check();
