import type { JobStatus, ResultLine, ReviewedGame } from "../api-types.js";

export const STATUS_COLUMNS = "state, lines, result, error";

export interface StatusRow {
  state: "queued" | "running" | "done" | "failed" | "cancelled";
  /** Null in the jobs of 0.1.0. */
  lines: number | null;
  result: ResultLine[] | ReviewedGame;
  error: string;
}

export function toStatus({ state, lines, result, error }: StatusRow): JobStatus {
  if (state === "failed") return { status: "failed", error };
  if (state === "cancelled") return { status: "cancelled" };
  if (state !== "done") return { status: "pending" };
  if (!Array.isArray(result)) return { status: "done", ...result };
  // Another job's result may have more lines than this one asked for.
  return { status: "done", result: result.slice(0, lines ?? undefined) };
}
