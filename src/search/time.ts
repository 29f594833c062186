// How long to think.
import { params } from "./parameters.js";

/** The clock of the side to move, in milliseconds. */
export interface Clock {
  remaining: number;
  increment: number;
  /** Moves until more time is added, if it ever is. */
  movesToGo?: number;
  /** On the board, of both sides. */
  pieces?: number;
}

export interface TimeBudget {
  /** No new iteration starts after this, once scaled by `doubt`. */
  soft?: number;
  /** The search is cut off here. */
  hard: number;
}

/** How many more moves the clock is spread over. With no increment it has to last longer. */
const HORIZON = 20;
const LONG_HORIZON = 32;

/** Most games are decided before the ending, so it draws in, as far as the income can be lived on. */
function horizonOf(usable: number, income: number, pieces: number): number {
  if (income <= 0) return LONG_HORIZON;
  return Math.max(3 + pieces * 0.55, Math.min(usable / income / 8, HORIZON));
}

/** Kept back for the stalls of a busy machine, which `overhead` is too small to cover. */
const CUSHION = 100;

/** `overhead` is what a move loses on its way to the clock. An increment is not spent until it is there. */
export function budgetFor(
  { remaining, increment, movesToGo, pieces = 32 }: Clock,
  overhead: number,
): TimeBudget {
  const left = Math.max(0, remaining - overhead);
  const usable = left - Math.min(CUSHION, left * 0.7);
  const income = increment - overhead / 2;
  const horizon = horizonOf(usable, income, pieces);
  const moves = movesToGo ? Math.min(movesToGo + 1, LONG_HORIZON) : horizon;
  // A low clock saves some of its income. Where moves cost more than they bring, that is set aside.
  const allowance = income > 0 ? Math.min(income * 0.9, usable / 5) : income * 2;
  const share = Math.max(usable / moves + allowance, usable / 200);
  const hard = Math.min(usable * (movesToGo === 1 ? 0.8 : 0.55), share * 4);
  // Doubt and the last iteration's overrun stretch the soft limit, to about a share on average.
  return { soft: Math.min(share * 0.62, hard), hard };
}

export interface Confidence {
  /** Iterations in a row with the same best move. */
  stability: number;
  /** The share of all nodes that went to the best move. */
  nodeShare: number;
  /** How far the score is below its recent average. */
  scoreDrop: number;
}

/** Scales the soft limit: more time while the choice is in doubt, less when it is obvious. */
export function doubt({ stability, nodeShare, scoreDrop }: Confidence): number {
  const unsettled = 0.8 + params.timeUnsettled / 100 / (1 + stability);
  const contested = 0.6 + (params.timeContested / 100) * (1 - nodeShare);
  const worsening = Math.min(Math.max(1 + scoreDrop / params.timeScoreDrop, 0.85), 1.5);
  return (params.timeScale / 100) * unsettled * contested * worsening;
}
