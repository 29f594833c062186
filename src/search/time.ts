// How long to think.

/** The clock of the side to move, in milliseconds. */
export interface Clock {
  remaining: number;
  increment: number;
  /** Moves until more time is added, if it ever is. */
  movesToGo?: number;
}

export interface TimeBudget {
  /** No new iteration starts after this, once scaled by `doubt`. */
  soft?: number;
  /** The search is cut off here. */
  hard: number;
}

/** How many more moves a game is assumed to last. */
const HORIZON = 20;

/** `overhead` is what a move loses on its way to the clock. An increment is not spent until it is there. */
export function budgetFor(
  { remaining, increment, movesToGo }: Clock,
  overhead: number,
): TimeBudget {
  const usable = Math.max(0, remaining - overhead);
  const moves = movesToGo ? Math.min(movesToGo + 1, HORIZON * 1.5) : HORIZON;
  const share = usable / moves + Math.max(0, increment - overhead / 2) * 0.8;
  const hard = Math.min(usable * (movesToGo === 1 ? 0.8 : 0.55), share * 4);
  return { soft: Math.min(share * 0.72, hard), hard };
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
  const unsettled = 0.8 + 0.9 / (1 + stability);
  const contested = 2.1 - 1.5 * nodeShare;
  const worsening = Math.min(Math.max(1 + scoreDrop / 110, 0.85), 1.5);
  return unsettled * contested * worsening;
}
