import type { Game } from "../../src/game/tree.js";
import type { ScoredLine } from "../../src/review/choices.js";
import { scoreOfMove, winningChance } from "../../src/review/scores.js";
import { turnsOf } from "../../src/review/turns.js";
import type { GameReview, ReviewedMove } from "../../src/review/types.js";
import { bearsOut, type Opinion } from "./claims.js";

/** A move that loses this much of the point by the referee's count has to be marked. */
const SERIOUS_LOSS = 0.1;
/** A mark is borne out by a loss of this much. Less is within the noise of the referee's search. */
const REAL_LOSS = 0.02;

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

/** Each gives undefined for a move that it does not apply to. `loss` is by the referee's count. */
type Check = (move: ReviewedMove, loss: number, opinion: Opinion) => boolean | undefined;

const CHECKS: Record<string, Check> = {
  [`Moves that lose ${percent(SERIOUS_LOSS)} and are marked`]: ({ betterLine }, loss) =>
    loss >= SERIOUS_LOSS ? betterLine !== undefined : undefined,
  "Marks that lose anything": ({ betterLine }, loss) => betterLine && loss > 0,
  [`Marks that lose ${percent(REAL_LOSS)}`]: ({ betterLine }, loss) =>
    betterLine && loss >= REAL_LOSS,
  "Reasons that show in the referee's lines": ({ reason }, _, opinion) =>
    reason && bearsOut(opinion, reason),
  "Only moves that the referee plays too": ({ judgement }, _, { best, played }) =>
    judgement === "only-move" && best.pv.length > 0 ? best.pv[0] === played.pv[0] : undefined,
};

/** Counts how far reviews agree with a referee. */
export class Tally {
  private moves = 0;
  private readonly checks = Object.entries(CHECKS).map(([name, check]) => ({
    name,
    check,
    passed: 0,
    tried: 0,
  }));

  /** `lines` are the referee's, from the start on. Returns a sentence for each disagreement. */
  add(game: Game, { moves }: GameReview, lines: (ScoredLine | undefined)[]): string[] {
    return turnsOf(game).flatMap(({ fen, move }, ply) => {
      const [best, next] = lines.slice(ply);
      if (!move || !best || !next) return [];
      const played = { score: scoreOfMove(next.score), pv: [move.uci, ...next.pv] };
      const loss = winningChance(best.score) - winningChance(played.score);
      if (this.count(moves[ply], loss, { fen, best, played })) return [];
      const { judgement = "unmarked", reason, loss: ours } = moves[ply];
      const losses = `we say ${percent(ours)}, the referee ${percent(loss)}`;
      return `ply ${ply + 1}, ${move.san}, ${judgement}: ${losses}. ${reason?.text ?? ""}`.trim();
    });
  }

  toString(): string {
    const results = this.checks
      .filter(({ tried }) => tried > 0)
      .map(
        ({ name, passed, tried }) => `${name}: ${passed} of ${tried} (${percent(passed / tried)})`,
      );
    return [`Moves: ${this.moves}`, ...results].join("\n");
  }

  /** Returns whether the move passed every check. */
  private count(...facts: Parameters<Check>): boolean {
    let isAgreed = true;
    this.moves++;
    for (const counter of this.checks) {
      const result = counter.check(...facts);
      if (result === undefined) continue;
      counter.tried++;
      if (result) counter.passed++;
      else isAgreed = false;
    }
    return isAgreed;
  }
}
