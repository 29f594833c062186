// Decides what to search next, and keeps what has been found.
import { type Choice, choiceAt, type ScoredLine, shortfall } from "./choices.js";
import { isOnlyMove } from "./judge.js";
import type { Turn } from "./turns.js";
import type { ReviewCheckpoint, ReviewLimits, ReviewProgress } from "./types.js";

interface Look {
  /** Of the time or nodes that a position gets on average. */
  share: number;
  extraDepth: number;
}

/** Every position gets the first look. Only those that a mark hangs on get the longer ones. */
const LOOKS: Look[] = [
  { share: 0.3, extraDepth: 0 },
  { share: 1, extraDepth: 2 },
  { share: 2, extraDepth: 3 },
];

/** How many looks a move deserves: most where it is close to the first mark. */
function looksDeserved(turn: Turn, choice: Choice): number {
  const loss = shortfall(choice);
  if (loss >= 0.04 && loss < 0.08) return 3;
  return (loss >= 0.025 && loss < 0.25) || isOnlyMove(turn, choice) ? 2 : 1;
}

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
    this.backUp(turns.length - 1);
  }

  /**
   * The turn to search next, if any. Going backwards, and settling each doubt before going on, lets
   * every search find what came later still in the engine's table.
   */
  next(): number | undefined {
    for (let index = this.turns.length - 1; index >= 0; index--) {
      if (!this.choices[index]) return index;
      const looks = looksDeserved(this.turns[index], this.choices[index]);
      const weakest = this.witnesses(index).find((witness) => this.looksAt(witness) < looks);
      if (weakest !== undefined) return weakest;
    }
    return undefined;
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
    this.backUp(index);
  }

  progress(): ReviewProgress {
    const { game, findings } = this;
    const checkpoint: Checkpoint = { version: CHECKPOINT_VERSION, game, findings };
    return { done: this.choices.filter(Boolean).length, total: this.turns.length, checkpoint };
  }

  private looksAt(index: number): number {
    return this.findings[index]?.looks ?? 0;
  }

  /** The searches that a move's loss rests on: the one that scores it, and the one of its rivals. */
  private witnesses(index: number): number[] {
    const { choices, findings } = this;
    let scorer = index + 1;
    while (choices[scorer] && choices[scorer].best === choices[scorer].played) scorer++;
    return [scorer, index].filter((witness) => findings[witness]);
  }

  private backUp(from: number): void {
    for (let index = from; index >= 0; index--) {
      const turn = this.turns[index];
      const finding = this.findings[index] ?? undefined;
      if (!finding && turn.others.length > 0) return;
      this.choices[index] = choiceAt(turn, finding, this.choices[index + 1]);
    }
  }
}
