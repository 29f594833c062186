import { castledKing } from "../board/castling.js";
import { ChessError } from "../board/errors.js";
import * as raw from "../board/move.js";
import { EMPTY, PAWN, roleOf } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { positionToFen } from "../notation/fen.js";
import { parseSan } from "../notation/san.js";
import { findMove, makeUciMove } from "../notation/uci-move.js";
import { COLORS, type Color, decodeRole, encodeRole, type Role } from "./pieces.js";
import { SQUARES, type Square, squareIndex } from "./squares.js";

export type MoveKind =
  | "normal"
  | "double-push"
  | "promotion"
  | "en-passant"
  | "kingside-castling"
  | "queenside-castling"
  | "drop"
  | "null";

export interface Move {
  readonly kind: MoveKind;
  readonly color: Color;
  /** What moved. A null move has no role and no squares, and a drop has no `from`. */
  readonly role?: Role;
  readonly from?: Square;
  /** In castling, where the king lands. */
  readonly to?: Square;
  readonly captured?: Role;
  readonly promotion?: Role;
  /** Castling is the king's two steps from the standard squares, and king takes rook from others. */
  readonly uci: string;
}

/** SAN or coordinates, a `Move`, or two squares. A promotion between squares is to a queen unless named. */
export type MoveInput = string | Move | { from: Square; to: Square; promotion?: Role };

/** Describes a move that is about to be made. */
export function describeMove(position: Position, move: raw.Move): Move {
  const shared = { color: COLORS[position.turn], uci: makeUciMove(move) };
  if (move === raw.NULL_MOVE) return { kind: "null", ...shared };
  const from = raw.moveFrom(move);
  const to = raw.moveTo(move);
  if (raw.dropOf(move) !== 0)
    return { kind: "drop", role: decodeRole(raw.dropOf(move)), to: SQUARES[to], ...shared };

  const role = roleOf(position.squares[from]);
  const base = { role: decodeRole(role), from: SQUARES[from], to: SQUARES[to], ...shared };
  if (raw.moveKind(move) === raw.CASTLING) {
    return {
      kind: to > from ? "kingside-castling" : "queenside-castling",
      ...base,
      to: SQUARES[castledKing(from, to)],
    };
  }
  if (raw.moveKind(move) === raw.EN_PASSANT)
    return { kind: "en-passant", ...base, captured: "pawn" };
  const victim = position.squares[to];
  const described = victim === EMPTY ? base : { ...base, captured: decodeRole(roleOf(victim)) };
  const promotion = raw.promotionOf(move);
  if (promotion !== 0) return { kind: "promotion", ...described, promotion: decodeRole(promotion) };
  return {
    kind: role === PAWN && Math.abs(to - from) === 16 ? "double-push" : "normal",
    ...described,
  };
}

/** The legal move, or null move, that the input names. Throws if there is none. */
export function resolveMove(position: Position, input: MoveInput, strict = false): raw.Move {
  if (typeof input === "string") return parseSan(position, input, strict);
  if (typeof input !== "object" || input === null)
    throw new TypeError(`A move is text, a Move or two squares, not ${input}`);
  if ("uci" in input) return parseSan(position, input.uci);
  const from = squareIndex(input.from);
  const to = squareIndex(input.to);
  const move =
    (input.promotion ? raw.NO_MOVE : findMove(position, from, to, 0)) ||
    findMove(position, from, to, encodeRole(input.promotion ?? "queen"));
  if (move !== raw.NO_MOVE) return move;
  throw new ChessError(
    "illegal-move",
    `Illegal move ${input.from}${input.to} in ${positionToFen(position)}`,
  );
}

export function playResolved(position: Position, move: raw.Move): void {
  if (move === raw.NULL_MOVE) position.makeNull();
  else position.make(move);
}
