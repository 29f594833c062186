// What the queue needs to know of a request: which others are like it, and how long it will take.
import type { State } from "../../board/state.js";
import type { Chess } from "../../library/chess.js";
import type { AnalysisJob, JobRequest, ReviewJob } from "../api-types.js";
import { digestOf } from "../digest.js";

/** The most seconds of a job in each tier. A job waits only for others of its own tier. */
export const TIER_LIMITS = [1, 10, 100, Number.POSITIVE_INFINITY];
export const TIERS = [...TIER_LIMITS.keys()];

/** Few positions take over a second to reach this depth, or twice as long for each further ply. */
const DEPTH_IN_A_SECOND = 12;

/** Spelt as the columns that they fill. */
export interface Terms {
  request: JobRequest;
  /** The same for all requests that differ only in the three limits below. */
  subject: string;
  lines: number;
  seconds: number;
  depth: number | null;
  /** The seconds that it is expected to take. */
  cost: number;
  tier: number;
  may_reuse: boolean;
}

/** `chess` is the position to search, with the request's moves played. */
export function positionTerms(request: AnalysisJob, chess: Chess, mayReuse: boolean): Terms {
  const withoutMoveNumber = chess.fen({ shredder: true }).replace(/ \d+$/, "");
  const subject = digestOf(withoutMoveNumber, repeatedPositions(chess), request.chess960);
  return termsOf(request, subject, request.num_moves_to_return, 1, mayReuse);
}

/** Only the same game under the same limits answers a review. */
export const reviewTerms = (request: ReviewJob, positions: number, mayReuse: boolean): Terms =>
  termsOf(request, digestOf(request), 1, positions, mayReuse);

function termsOf(
  request: JobRequest,
  subject: string,
  lines: number,
  searches: number,
  mayReuse: boolean,
): Terms {
  const { time_limit: seconds, depth_limit: depth = null } = request;
  const secondsToDepth = depth === null ? seconds : lines * 2 ** (depth - DEPTH_IN_A_SECOND);
  const cost = searches * Math.min(seconds, secondsToDepth);
  const tier = TIER_LIMITS.findIndex((limit) => cost <= limit);
  return { request, subject, lines, seconds, depth, cost, tier, may_reuse: mayReuse };
}

/**
 * All that the search takes from a game's past, besides the fifty-move count: the positions that have
 * stood twice and could stand again. So move orders that transpose are the same subject.
 */
function repeatedPositions({ position }: Chess): string[] {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  let state = position.state;
  for (let left = state.reversiblePlies; left >= 0; left--) {
    const key = `${state.keyLo} ${state.keyHi}`;
    (seen.has(key) ? repeated : seen).add(key);
    state = state.previous as State;
  }
  return [...repeated].sort();
}
