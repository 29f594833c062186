// The reviewer's public vocabulary. A review is plain data, and survives JSON.
import type { Color } from "../library/pieces.js";

export interface Evaluation {
  /** `mate` counts moves, and is 0 once mate is on the board. */
  type: "cp" | "mate";
  value: number;
  /** Set on a win or loss that the tablebase proves. It is `cp`, and near 20,000. */
  tablebase?: true;
}

export type Judgement = "inaccuracy" | "mistake" | "blunder" | "only-move";

/** Why a move is bad. */
export interface Reason {
  kind:
    | "allows-mate"
    | "misses-mate"
    | "hangs-piece"
    | "loses-material"
    | "misses-material"
    | "throws-away-win";
  /** One sentence, such as "Hangs the knight on f6." */
  text: string;
}

export interface ReviewedPosition {
  /** From White's side. */
  score: Evaluation;
  /** White's expected share of the point, from 0 to 1. */
  chance: number;
}

/** A move of the main line, with the score of the position after it. */
export interface ReviewedMove extends ReviewedPosition {
  color: Color;
  san: string;
  /** The share of the point that the move gave away, from 0 to 1. */
  loss: number;
  judgement?: Judgement;
  reason?: Reason;
  /** What to play instead of an inaccuracy, mistake or blunder, in SAN. */
  betterLine?: string[];
}

export interface GameReview {
  start: ReviewedPosition;
  moves: ReviewedMove[];
  /** From 0 to 100, for each side that moved. */
  accuracy: Partial<Record<Color, number>>;
}

/** With none of these, `movetime` is 300. */
export interface ReviewLimits {
  /** Milliseconds for a position, on average: plain moves get less, and doubtful ones more. */
  movetime?: number;
  /** Nodes for a position, shared out in the same way. */
  nodes?: number;
  /** The depth of each position's first search. Doubtful moves are searched deeper. */
  depth?: number;
}

/** The searches made so far. Store it as JSON; what is in it is the reviewer's own business. */
export interface ReviewCheckpoint {
  readonly version: number;
}

export interface ReviewProgress {
  /** The work done, counted in positions of average cost, so that it rises at an even pace. */
  done: number;
  total: number;
  checkpoint: ReviewCheckpoint;
}

export interface ReviewOptions extends ReviewLimits {
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called at the start, and after each search. */
  onProgress?: (progress: ReviewProgress) => void;
  /** Goes on from a checkpoint of the same game. */
  resume?: ReviewCheckpoint;
}
