// Judging moves by how much of the game they give away, rather than by centipawns: dropping a pawn
// matters in a level position and hardly at all when a queen ahead.
import type { Color } from "../library/pieces.js";

export interface Evaluation {
  type: "cp" | "mate";
  value: number;
}

export type Judgement = "inaccuracy" | "mistake" | "blunder";

export interface MoveReview {
  color: Color;
  /** The winning chance that the move lost, from 0 to 1. */
  loss: number;
  judgement: Judgement | undefined;
}

/** Gentler than the engine's own odds, since people do not convert a pawn as surely as it does. */
const CENTIPAWNS_PER_LOGIT = 240;
const THRESHOLDS: [Judgement, number][] = [
  ["blunder", 0.2],
  ["mistake", 0.12],
  ["inaccuracy", 0.06],
];
/** A move that loses this much chance is half as accurate as the best. */
const HALF_ACCURACY_LOSS = 0.12;

/** The expected share of the point, from 0 to 1, for the side whose score it is. */
export function winningChance({ type, value }: Evaluation): number {
  if (type === "mate") return value > 0 ? 1 : 0;
  return 1 / (1 + Math.exp(-value / CENTIPAWNS_PER_LOGIT));
}

/** The chances are White's. The engine's own choice loses nothing, whatever a later search thinks. */
export function reviewMove(
  color: Color,
  before: number,
  after: number,
  wasBest: boolean,
): MoveReview {
  const loss = wasBest ? 0 : Math.max(0, color === "white" ? before - after : after - before);
  return { color, loss, judgement: THRESHOLDS.find(([, threshold]) => loss >= threshold)?.[0] };
}

/** From 0 to 100, or undefined for a side that made no move. */
export function accuracy(reviews: MoveReview[], color: Color): number | undefined {
  const scores = reviews
    .filter((review) => review.color === color)
    .map(({ loss }) => 0.5 ** (loss / HALF_ACCURACY_LOSS));
  return scores.length === 0
    ? undefined
    : (100 * scores.reduce((sum, score) => sum + score)) / scores.length;
}
