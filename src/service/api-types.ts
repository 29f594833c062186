// What crosses the wire, in the API's own spelling.
import type { GameReview } from "../review/types.js";

interface Limits {
  /** Seconds. In a game, for a position on average. */
  time_limit: number;
  depth_limit?: number | null;
}

export interface AnalysisJob extends Limits {
  fen: string;
  moves: string[];
  chess960: boolean;
  num_moves_to_return: number;
}

export interface ReviewJob extends Limits {
  /** One game. */
  pgn: string;
}

export type JobRequest = AnalysisJob | ReviewJob;

/** Scores and chances are from White's side. */
export interface ResultLine {
  centipawn_score: number | null;
  mate_score: number | null;
  pv: string[];
  san: string[];
  depth: number;
  winning_chance: number;
  /** Set when the position has no legal move. */
  outcome?: "checkmate" | "stalemate";
  /** Set on a win or a loss that the tablebases prove. */
  tablebase?: true;
}

export interface ReviewedGame {
  /** A game with no moves has none. */
  review?: GameReview;
  /** The game with the review written into it. */
  pgn: string;
}

/** A position's lines so far, or how many of a game's positions have been searched. */
export type Progress = ResultLine[] | { done: number; total: number };

export type JobStatus =
  | { status: "pending" }
  | { status: "done"; result: ResultLine[] }
  | ({ status: "done" } & ReviewedGame)
  | { status: "failed"; error: string }
  | { status: "cancelled" };

/** The data of a server-sent event. */
export type JobEvent = JobStatus & { progress?: Progress };

/** A batch is pending while any job is, and done only if all are. */
export interface BatchStatus extends Record<JobStatus["status"], number> {
  status: JobStatus["status"];
  total: number;
}
