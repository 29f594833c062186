// The engine searches only the moves that were not made. The one that was made is worth whatever the
// next position is worth, and a position is worth the better of the two. So scores flow back from
// the end of the game, and the only way for one to drop is that a player passed over a better move.
import { centipawns, scoreOfMove, winningChance } from "./scores.js";
import type { Turn } from "./turns.js";
import type { Evaluation } from "./types.js";

/** Moves in UCI coordinates, and their score for the side that makes the first. */
export interface ScoredLine {
  score: Evaluation;
  pv: string[];
}

/** What a player had to choose from. */
export interface Choice {
  /** The move made, then best play. There is none after the last move, and a pass is not one. */
  played?: ScoredLine;
  /** The best of the other moves, if there are any. */
  other?: ScoredLine;
  best: ScoredLine;
}

/** More than any reason or side line needs. */
export const LINE_PLIES = 16;

/** The choice at `turn`, given what a search found there and the choice that came next. */
export function choiceAt(
  { move, result }: Turn,
  other: ScoredLine | undefined,
  next: Choice | undefined,
): Choice {
  if (result) return { best: { score: result, pv: [] } };
  if (!move || !next) return { other, best: other as ScoredLine };
  const played = {
    score: scoreOfMove(next.best.score),
    pv: [move.uci, ...next.best.pv].slice(0, LINE_PLIES),
  };
  if (move.kind === "null") return { other, best: other ?? played };
  const isOtherBetter = other && centipawns(other.score) > centipawns(played.score);
  return { played, other, best: isOtherBetter ? other : played };
}

/** The share of the point by which the best other move beats the one made: below 0, if it does not. */
export function shortfall({ played, other }: Choice): number {
  return played && other ? winningChance(other.score) - winningChance(played.score) : 0;
}
