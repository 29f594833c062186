// One record of a Polyglot book: key (8 bytes), move (2), weight (2) and learning data (4), big-endian.
import { type Move, moveFrom, moveTo, promotionOf } from "../board/move.js";
import type { Position } from "../board/position.js";
import { findMove } from "../notation/uci-move.js";

export const ENTRY_BYTES = 16;

export interface BookEntry {
  key: bigint;
  /** In Polyglot's own encoding. */
  rawMove: number;
  weight: number;
  learn: number;
}

export const readEntry = (view: DataView, offset: number): BookEntry => ({
  key: view.getBigUint64(offset),
  rawMove: view.getUint16(offset + 8),
  weight: view.getUint16(offset + 10),
  learn: view.getUint32(offset + 12),
});

export function writeEntry(view: DataView, offset: number, entry: BookEntry): void {
  view.setBigUint64(offset, entry.key);
  view.setUint16(offset + 8, entry.rawMove);
  view.setUint16(offset + 10, entry.weight);
  view.setUint32(offset + 12, entry.learn);
}

export function bookKey(position: Position): bigint {
  const { lo, hi } = position.polyglotKey();
  return (BigInt(hi >>> 0) << 32n) | BigInt(lo >>> 0);
}

/** Polyglot puts the target first and counts promotions from 1. Castling is king takes rook, as here. */
export function encodeBookMove(move: Move): number {
  return moveTo(move) | (moveFrom(move) << 6) | (Math.max(0, promotionOf(move) - 1) << 12);
}

/** The legal move that an entry names, or `NO_MOVE`: keys can collide and books can be wrong. */
export function decodeBookMove(position: Position, rawMove: number): Move {
  const promotion = rawMove >> 12;
  return findMove(position, (rawMove >> 6) & 63, rawMove & 63, promotion === 0 ? 0 : promotion + 1);
}
