import type { Move } from "./move.js";
import type { Role } from "./pieces.js";
import type { Square } from "./squares.js";

/** Narrows a list of moves. A move must meet every condition given. */
export interface MoveFilter {
  from?: Square;
  to?: Square;
  role?: Role;
  only?: keyof typeof ONLY;
}

const ONLY = {
  captures: (move: Move) => move.captured !== undefined,
  castling: (move: Move) => move.kind.endsWith("castling"),
  "en-passant": (move: Move) => move.kind === "en-passant",
  promotions: (move: Move) => move.kind === "promotion",
  drops: (move: Move) => move.kind === "drop",
};

export function filterMoves(moves: Move[], { from, to, role, only }: MoveFilter = {}): Move[] {
  if (only && !Object.hasOwn(ONLY, only))
    throw new TypeError(`only must be one of ${Object.keys(ONLY).join(", ")}, not "${only}"`);
  return moves.filter(
    (move) =>
      (!from || move.from === from) &&
      (!to || move.to === to) &&
      (!role || move.role === role) &&
      (!only || ONLY[only](move)),
  );
}
