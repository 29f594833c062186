// Move numbers. A ply counts from 0, which is White's first move.
import type { Chess } from "../../library/chess.js";
import type { Setup } from "../../library/setup.js";

export const plyOf = ({ fullmoves, turn }: Chess | Setup): number =>
  (fullmoves - 1) * 2 + (turn === "white" ? 0 : 1);

export const isWhitePly = (ply: number): boolean => ply % 2 === 0;

export const fullmoveOf = (ply: number): number => (ply >> 1) + 1;

/** "12. Nf3", or "12… Nf6". Black's number is left out where the move only continues a line. */
export function numbered(ply: number, san: string, startsLine = true): string {
  if (isWhitePly(ply)) return `${fullmoveOf(ply)}.\u00a0${san}`;
  return startsLine ? `${fullmoveOf(ply)}…\u00a0${san}` : san;
}
