// Moves are judged by how much of the point they give away, rather than by centipawns: dropping a
// pawn matters in a level position and hardly at all when a queen ahead.
import type { Evaluation } from "./types.js";

/** Gentler than the engine's own odds, since people do not convert a pawn as surely as it does. */
const CENTIPAWNS_PER_LOGIT = 240;
const MATE_CENTIPAWNS = 1_000_000;

/** The expected share of the point, from 0 to 1, for the side whose score it is. */
export function winningChance({ type, value }: Evaluation): number {
  if (type === "mate") return value > 0 ? 1 : 0;
  return 1 / (1 + Math.exp(-value / CENTIPAWNS_PER_LOGIT));
}

/** Puts all scores on one scale, where a quicker mate is worth more than a slower. */
export function centipawns({ type, value }: Evaluation): number {
  if (type === "cp") return value;
  return (value > 0 ? MATE_CENTIPAWNS : -MATE_CENTIPAWNS) - value;
}

/** The score of a move, from that of the position which it leaves to the opponent. */
export function scoreOfMove(score: Evaluation): Evaluation {
  const { type, value } = score;
  return { ...score, value: type === "mate" && value <= 0 ? 1 - value : 0 - value };
}

/** In how many moves the side whose score it is gives mate. */
export const matesIn = ({ type, value }: Evaluation): number =>
  type === "mate" && value > 0 ? value : Infinity;

/** In how many moves it is mated. */
export const matedIn = ({ type, value }: Evaluation): number =>
  type === "mate" && value <= 0 ? 0 - value : Infinity;
