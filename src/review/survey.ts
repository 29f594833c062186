// Decides what to search next, and keeps what has been found.
import { type Choice, choiceAt, type ScoredLine } from "./choices.js";
import { doubtOf } from "./doubt.js";
import type { Turn } from "./turns.js";
import type { ReviewCheckpoint, ReviewLimits, ReviewProgress } from "./types.js";

interface Look {
  /** Of the time or nodes that a position gets on average. */
  share: number;
  extraDepth: number;
  /** How much doubt it settles for its cost. */
  worth: number;
}

/** Every position gets the first look. The rest of the game's time goes where doubt is greatest. */
const LOOKS: Look[] = [
  { share: 0.3, extraDepth: 0, worth: Infinity },
  { share: 1, extraDepth: 2, worth: 1 },
  { share: 2, extraDepth: 3, worth: 0.25 },
];

/** The best of a position's other moves. */
interface Finding extends ScoredLine {
  looks: number;
}

interface Checkpoint extends ReviewCheckpoint {
  game: string;
  findings: (Finding | null)[];
}

const CHECKPOINT_VERSION = 1;

export class Survey {
  /** One for each turn, filled in from the end as far as the searches have come. */
  readonly choices: Choice[] = [];
  /** The turn to search next, if any. */
  next: number | undefined;
  private readonly game: string;
  private findings: Checkpoint["findings"];

  constructor(
    private readonly turns: Turn[],
    resume: ReviewCheckpoint | undefined,
  ) {
    this.game = [turns[0].fen, ...turns.flatMap(({ move }) => move?.uci ?? [])].join(" ");
    this.findings = turns.map(() => null);
    // Another release's checkpoint costs no more than the time to search again.
    if (resume?.version === CHECKPOINT_VERSION) {
      const { game, findings } = resume as Checkpoint;
      if (game !== this.game) throw new Error("The checkpoint is from a review of another game");
      this.findings = findings;
    }
    this.next = this.backUp(turns.length - 1) ?? this.mostDoubted();
  }

  /** The limits of the next search of a turn. */
  limitsFor(index: number, { movetime, nodes, depth }: ReviewLimits): ReviewLimits {
    const { share, extraDepth } = LOOKS[this.looksAt(index)];
    return {
      movetime: movetime && Math.ceil(movetime * share),
      nodes: nodes && Math.ceil(nodes * share),
      depth: depth && depth + extraDepth,
    };
  }

  record(index: number, line: ScoredLine): void {
    this.findings = this.findings.with(index, { ...line, looks: this.looksAt(index) + 1 });
    this.next = this.backUp(index) ?? this.mostDoubted();
  }

  progress(): ReviewProgress {
    const { game, findings, turns } = this;
    const checkpoint: Checkpoint = { version: CHECKPOINT_VERSION, game, findings };
    const done = this.next === undefined ? turns.length : Math.floor(this.sharesSpent());
    return { done, total: turns.length, checkpoint };
  }

  private looksAt(index: number): number {
    return this.findings[index]?.looks ?? 0;
  }

  private sharesSpent(): number {
    return this.turns
      .flatMap((_, index) => LOOKS.slice(0, this.looksAt(index)))
      .reduce((sum, { share }) => sum + share, 0);
  }

  /**
   * Carries scores back towards the start, and returns the turn that stops them for want of a first
   * look. Going backwards lets each search find what came later still in the engine's table.
   */
  private backUp(from: number): number | undefined {
    for (let index = from; index >= 0; index--) {
      const turn = this.turns[index];
      const finding = this.findings[index] ?? undefined;
      if (!finding && turn.others.length > 0) return index;
      this.choices[index] = choiceAt(turn, finding, this.choices[index + 1]);
    }
    return undefined;
  }

  private mostDoubted(): number | undefined {
    if (this.sharesSpent() >= this.turns.length) return undefined;
    const gains = this.doubts().map((doubt, index) =>
      this.findings[index] ? doubt * (LOOKS[this.looksAt(index)]?.worth ?? 0) : 0,
    );
    const most = gains.reduce((a, b) => Math.max(a, b));
    return most > 0 ? gains.lastIndexOf(most) : undefined;
  }

  /** How much hangs on each search. A move's loss rests on two: its rivals', and the one that scores it. */
  private doubts(): number[] {
    const doubts = this.turns.map(() => 0);
    let scorer = this.turns.length - 1;
    for (let index = scorer - 1; index >= 0; index--) {
      const choice = this.choices[index];
      const doubt = doubtOf(this.turns[index], choice);
      for (const witness of [index, scorer]) doubts[witness] = Math.max(doubts[witness], doubt);
      if (choice.best !== choice.played) scorer = index;
    }
    return doubts;
  }
}
