import type { GameReview } from "../../src/review/types.js";

/** A move that loses this much of the point by the referee's count has to be marked. */
const SERIOUS_LOSS = 0.1;
/** A mark is borne out by a loss of this much. Less is within the noise of the referee's search. */
const REAL_LOSS = 0.02;

const share = (part: number, whole: number) =>
  `${part} of ${whole} (${whole === 0 ? "-" : ((100 * part) / whole).toFixed(1)}%)`;
const percent = (loss: number) => `${(100 * loss).toFixed(1)}%`;

/** Counts how far reviews agree with a referee. */
export class Tally {
  private readonly moves: { loss: number; isMarked: boolean }[] = [];

  /** `chances` are White's, from the start on. Returns a line for each disagreement. */
  add({ moves }: GameReview, chances: number[]): string[] {
    return moves.flatMap((move, ply) => {
      const loss = (chances[ply] - chances[ply + 1]) * (move.color === "white" ? 1 : -1);
      if (Number.isNaN(loss)) return [];
      const isMarked = move.betterLine !== undefined;
      this.moves.push({ loss, isMarked });
      if (isMarked ? loss >= REAL_LOSS : loss < SERIOUS_LOSS) return [];
      const losses = `we say ${percent(move.loss)}, the referee ${percent(loss)}`;
      return `ply ${ply + 1}, ${move.san}, ${move.judgement ?? "unmarked"}: ${losses}`;
    });
  }

  toString(): string {
    const serious = this.moves.filter(({ loss }) => loss >= SERIOUS_LOSS);
    const marked = this.moves.filter(({ isMarked }) => isMarked);
    const caught = serious.filter(({ isMarked }) => isMarked);
    const losing = (least: number) => marked.filter(({ loss }) => loss >= least).length;
    return [
      `Moves: ${this.moves.length}`,
      `Marked, of those that lose ${percent(SERIOUS_LOSS)}: ${share(caught.length, serious.length)}`,
      `Marks that lose anything: ${share(losing(Number.MIN_VALUE), marked.length)}`,
      `Marks that lose ${percent(REAL_LOSS)}: ${share(losing(REAL_LOSS), marked.length)}`,
    ].join("\n");
  }
}
