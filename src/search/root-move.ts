import type { Move } from "../board/move.js";
import { EXACT, INFINITE, isMate, MATE, MATE_BOUND } from "./score.js";
import type { SearchLine } from "./task.js";
import type { Verdict } from "./verdicts.js";

/** A move at the root, with what the search and the tablebase have made of it. */
export class RootMove {
  nodes = 0;
  /** The last result that said more than "worse than another move". */
  line: SearchLine | undefined = undefined;

  constructor(
    readonly move: Move,
    readonly verdict: Verdict | undefined,
  ) {}

  /** The tablebase's order, in which a mate that the search has proven comes first. */
  get rank(): number {
    const mates = this.verdict?.mayMate && this.line && this.line.score >= MATE_BOUND;
    return mates ? Number.MAX_SAFE_INTEGER : (this.verdict?.rank ?? 0);
  }

  /** The least that the search must find for this move to go before `leader`, besides beating it. */
  scoreToOvertake(leader: RootMove): number {
    if (!this.verdict || !leader.verdict || this.verdict.rank >= leader.verdict.rank)
      return -INFINITE;
    return this.verdict.mayMate ? MATE_BOUND : INFINITE;
  }

  /** A line as it is shown. Short of a mate, the tablebase knows the score better than the search. */
  present(line: SearchLine): SearchLine {
    const score = this.verdict?.score;
    if (score === undefined || isMate(line.score)) return line;
    return { ...line, score, bound: EXACT, isKnown: true };
  }
}

const scoreOf = (root: RootMove): number => root.line?.score ?? -MATE;

export const bestFirst = (a: RootMove, b: RootMove): number =>
  b.rank - a.rank || scoreOf(b) - scoreOf(a);
