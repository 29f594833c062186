import { KING, KNIGHT, type Role } from "./piece.js";
import type { Square } from "./square.js";

/**
 * Sixteen bits: origin (6), target (6) and kind (4). A castling move's target is its rook, so
 * Chess960 needs no special case.
 */
export type Move = number;

export const NO_MOVE = 0;
/** Passing the turn. It goes from b1 to b1. */
export const NULL_MOVE = 65;

// Kinds. A promotion's kind is the role that it makes.
export const NORMAL = 0;
export const EN_PASSANT = 1;
export const CASTLING = 8;
/** `DROP + role` puts a piece from the pocket on the target, which is also the origin. */
const DROP = 8;

export const encodeMove = (from: Square, to: Square, kind: number): Move =>
  from | (to << 6) | (kind << 12);
export const moveFrom = (move: Move): Square => move & 63;
export const moveTo = (move: Move): Square => (move >> 6) & 63;
export const moveKind = (move: Move): number => move >> 12;

export const encodeDrop = (role: Role, to: Square): Move => encodeMove(to, to, DROP + role);

/** The role that a move drops, or 0. */
export const dropOf = (move: Move): Role => Math.max(0, (move >> 12) - DROP);

/** The role that a move promotes to, or 0. */
export function promotionOf(move: Move): Role {
  const kind = move >> 12;
  return kind >= KNIGHT && kind <= KING ? kind : 0;
}
