import type { Position } from "../board/position.js";
import { networkScore } from "./accumulators.js";
import { hasPawns, NOT_KNOWN, pawnlessScore } from "./endgames.js";

/** Keeps any network's opinion well clear of mate scores. */
export const MAX_EVAL = 16_000;

/** The static score for the side to move, `ply` moves after the root. */
export function evaluate(position: Position, ply: number): number {
  const known = hasPawns(position) ? NOT_KNOWN : pawnlessScore(position);
  const score = known === NOT_KNOWN ? networkScore(position, ply) : known;
  return Math.min(Math.max(score, -MAX_EVAL), MAX_EVAL);
}
