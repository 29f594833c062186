// The network's first layer, kept up to date along the line being searched. Updates are lazy: a
// move only marks its ply stale, and many nodes are cut off before anyone asks for their score.
import { HIGH, lowestBit } from "../board/bits.js";
import { OCCUPIED, SIDE } from "../board/board.js";
import { CASTLING, EN_PASSANT, moveFrom, moveKind, moveTo, NULL_MOVE } from "../board/move.js";
import {
  type Color,
  colorOf,
  EMPTY,
  KING,
  makePiece,
  opposite,
  PAWN,
  type Piece,
} from "../board/piece.js";
import type { Position } from "../board/position.js";
import type { Square } from "../board/square.js";
import type { State } from "../board/state.js";
import { featureOf, type View, viewOf } from "./features.js";
import { headScore, loadHeads } from "./heads.js";
import * as kernel from "./kernel.js";
import { MAX_BUCKETS } from "./network/header.js";
import type { Network } from "./network.js";
import { MAX_PLY } from "./ply-limit.js";

const ZERO_ROW = kernel.firstFreeAddress();
/** No accumulator has this address. */
const STALE = 0;
const STACK_ROWS = (MAX_PLY + 1) * 2;
/** Each side has a view for each king bucket, mirrored or not. */
const VIEWS = MAX_BUCKETS * 4;

/** Sizes and byte addresses in the kernel's memory. */
const layout = { rowBytes: 0, stack: 0, viewCache: 0, features: 0 };
const views = new Int32Array(2 * 64);
/** The address of each ply's accumulator for each side, or `STALE`. */
const current = new Int32Array(STACK_ROWS);
/** The board that each view's cached accumulator was last made for. */
const cachedBoards = new Uint8Array(VIEWS * 64);
/** The same boards as bitboards, laid out like `Board.sets`. */
const cachedSets = new Int32Array(VIEWS * 64);

const addedRows = new Int32Array(64);
const removedRows = new Int32Array(64);

export function loadNetwork(network: Network): void {
  const rowBytes = network.width * 2;
  layout.rowBytes = rowBytes;
  layout.stack = ZERO_ROW + rowBytes;
  layout.viewCache = layout.stack + STACK_ROWS * rowBytes;
  layout.features = loadHeads(network, layout.viewCache + VIEWS * rowBytes);

  const memory = new Int16Array(kernel.memory.buffer);
  memory.fill(0, ZERO_ROW / 2, layout.stack / 2);
  memory.set(network.featureWeights, layout.features / 2);
  for (let view = 0; view < VIEWS; view++) {
    memory.set(network.featureBiases, (layout.viewCache + view * rowBytes) / 2);
  }
  cachedBoards.fill(EMPTY);
  cachedSets.fill(0);
  for (let index = 0; index < views.length; index++) {
    views[index] = viewOf(network.kingBuckets, (index >> 6) as Color, index & 63);
  }
}

/** Makes `position` ply 0. */
export function setRoot(position: Position): void {
  for (const side of [0, 1] as const) {
    refresh(position, 0, side, views[(side << 6) | position.kingSquare(side)]);
  }
}

/** Call after each move that leads to `ply`. */
export function markStale(ply: number): void {
  current[ply << 1] = STALE;
  current[(ply << 1) + 1] = STALE;
}

/** The network's score for the side to move, `ply` moves after the root. */
export function networkScore(position: Position, ply: number): number {
  const us = catchUp(position, ply, position.turn);
  const them = catchUp(position, ply, opposite(position.turn));
  return headScore(us, them, position.count(OCCUPIED));
}

/** Replays the moves since the last accumulator that is current, and returns this ply's. */
function catchUp(position: Position, ply: number, side: Color): number {
  const view = views[(side << 6) | position.kingSquare(side)];
  const king = makePiece(side, KING);
  const wanted = (ply << 1) | side;
  let state = position.state;
  let slot = wanted;
  for (; current[slot] === STALE; slot -= 2) {
    const changesView = state.moved === king && views[(side << 6) | moveFrom(state.move)] !== view;
    if (changesView || moveKind(state.move) === CASTLING) return refresh(position, ply, side, view);
    state = state.previous as State;
  }
  for (; slot < wanted; slot += 2) {
    state = state.next as State;
    current[slot + 2] = replay(state, view, current[slot], stackRow(slot + 2));
  }
  return current[wanted];
}

function replay({ move, moved, captured }: State, view: View, source: number, target: number) {
  if (move === NULL_MOVE) return source;
  const from = moveFrom(move);
  const to = moveTo(move);
  const kind = moveKind(move);
  const removed = featureRow(view, moved, from);
  const added = featureRow(view, kind > EN_PASSANT ? makePiece(colorOf(moved), kind) : moved, to);
  if (captured === EMPTY) {
    kernel.move(target, source, added, removed, layout.rowBytes);
  } else {
    const victim = featureRow(view, captured, kind === EN_PASSANT ? to ^ 8 : to);
    kernel.capture(target, source, added, removed, victim, layout.rowBytes);
  }
  return target;
}

/** Starts from the last board seen in this view, which is usually only a few pieces away. */
function refresh({ squares, sets }: Position, ply: number, side: Color, view: View): number {
  const { rowBytes } = layout;
  const entry = ((view >> 6) << 2) | (side << 1) | (view & 1);
  const cached = layout.viewCache + entry * rowBytes;
  let added = 0;
  let removed = 0;
  for (let half = 0; half <= HIGH; half += HIGH) {
    for (let bits = takeChanges(sets, entry, half); bits !== 0; bits &= bits - 1) {
      const square = half + lowestBit(bits);
      const before = cachedBoards[(entry << 6) | square];
      const now = squares[square];
      addedRows[added] = featureRow(view, now, square);
      added += +(now !== EMPTY);
      removedRows[removed] = featureRow(view, before, square);
      removed += +(before !== EMPTY);
      cachedBoards[(entry << 6) | square] = now;
    }
  }
  for (let index = 0; index < Math.max(added, removed); index++) {
    const plus = index < added ? addedRows[index] : ZERO_ROW;
    kernel.move(cached, cached, plus, index < removed ? removedRows[index] : ZERO_ROW, rowBytes);
  }
  const slot = (ply << 1) | side;
  current[slot] = stackRow(slot);
  kernel.move(current[slot], cached, ZERO_ROW, ZERO_ROW, rowBytes);
  return current[slot];
}

/** The squares in one half of the board where a cached board differs. Brings its sets up to date. */
function takeChanges(sets: Int32Array, entry: number, half: number): number {
  let changes = 0;
  for (let slot = half + PAWN; slot <= half + SIDE; slot++) {
    changes |= sets[slot] ^ cachedSets[(entry << 6) | slot];
    cachedSets[(entry << 6) | slot] = sets[slot];
  }
  return changes;
}

const stackRow = (slot: number): number => (layout.stack + Math.imul(slot, layout.rowBytes)) | 0;

const featureRow = (view: View, piece: Piece, square: Square): number =>
  (layout.features + Math.imul(featureOf(view, piece, square), layout.rowBytes)) | 0;
