// The facts that draw rules rest on. Who may claim what is for the callers to say.
import { DARK_SQUARES, HIGH } from "./bits.js";
import { type Board, OCCUPIED, SIDE } from "./board.js";
import { BISHOP, type Color, KNIGHT, opposite, PAWN, QUEEN, ROOK } from "./piece.js";
import type { Position } from "./position.js";
import type { State } from "./state.js";

export const FIFTY_MOVE_PLIES = 100;

export const twoPliesBefore = (state: State): State => (state.previous as State).previous as State;

/** How many times the position has stood on the board, this time included. */
export function occurrences({ state }: Position): number {
  let count = 1;
  let earlier = state;
  for (let plies = 2; plies <= state.reversiblePlies; plies += 2) {
    earlier = twoPliesBefore(earlier);
    if (earlier.keyLo === state.keyLo && earlier.keyHi === state.keyHi) count++;
  }
  return count;
}

/** Whether neither side can ever mate: a lone minor piece, or bishops on one colour only. */
export function isDeadMaterial(board: Board): boolean {
  const sets = board.sets;
  const lo = sets[PAWN] | sets[ROOK] | sets[QUEEN];
  const hi = sets[HIGH + PAWN] | sets[HIGH + ROOK] | sets[HIGH + QUEEN];
  if ((lo | hi) !== 0) return false;
  if ((sets[KNIGHT] | sets[HIGH + KNIGHT]) !== 0) return board.count(OCCUPIED) === 3;
  return bishopsShareAColor(board);
}

function bishopsShareAColor({ sets }: Board): boolean {
  const bishops = sets[BISHOP] | sets[HIGH + BISHOP];
  return (bishops & DARK_SQUARES) === 0 || (bishops & ~DARK_SQUARES) === 0;
}

/** Whether `color` could not mate even with the opponent's help. */
export function lacksMatingMaterial(board: Board, color: Color): boolean {
  const them = opposite(color);
  const others = board.count(SIDE + color) - 1;
  if (others === 0) return true;
  if (others === board.countOf(color, BISHOP)) {
    return bishopsShareAColor(board) && board.count(PAWN) + board.count(KNIGHT) === 0;
  }
  // A lone knight mates only a king that its own pieces smother, and a queen would take the knight.
  const isLoneKnight = others === 1 && board.countOf(color, KNIGHT) === 1;
  return isLoneKnight && board.count(SIDE + them) - 1 === board.countOf(them, QUEEN);
}
