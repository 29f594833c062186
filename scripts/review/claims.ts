// Whether what a review says of a move also shows in a referee's lines.
import type { ScoredLine } from "../../src/review/choices.js";
import { haulOf } from "../../src/review/material.js";
import { matedIn, matesIn, winningChance } from "../../src/review/scores.js";
import type { Reason } from "../../src/review/types.js";

/** The referee's lines from the position before a move: its own, and the one that the move starts. */
export interface Opinion {
  fen: string;
  best: ScoredLine;
  played: ScoredLine;
}

/** Halfway between what the reviewer calls a win and what it calls none. */
const WINNING = 2 / 3;

/** Undefined where the referee's lines are too short to tell. */
export function bearsOut({ fen, best, played }: Opinion, reason: Reason): boolean | undefined {
  const mateIn = Number(/mate in (\d+)/.exec(reason.text)?.[1]);
  const isSameMate = (moves: number) => (mateIn ? moves === mateIn : Number.isFinite(moves));
  const [offered, got] = [best, played].map(({ pv }) => haulOf(fen, pv)?.net);
  switch (reason.kind) {
    case "allows-mate":
      return isSameMate(matedIn(played.score));
    case "misses-mate":
      return isSameMate(matesIn(best.score));
    case "throws-away-win":
      return winningChance(best.score) >= WINNING && winningChance(played.score) < WINNING;
    case "hangs-piece":
    case "loses-material":
      return got === undefined ? undefined : got < 0;
    case "misses-material":
      return got === undefined || offered === undefined ? undefined : offered > got;
  }
}
