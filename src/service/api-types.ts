// What crosses the wire, in the API's own spelling. The page uses these too.

export interface AnalysisJob {
  fen: string;
  moves: string[];
  chess960: boolean;
  num_moves_to_return: number;
  /** Seconds. */
  time_limit: number;
  depth_limit?: number | null;
}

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
}

export type JobStatus =
  | { status: "pending" }
  | { status: "done"; result: ResultLine[] }
  | { status: "failed"; error: string }
  | { status: "cancelled" };

/** The data of a server-sent event. While a job is pending, `progress` has its lines so far. */
export type JobEvent = JobStatus & { progress?: ResultLine[] };
