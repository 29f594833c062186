// Trying one's mistakes again. Any move that is about as good as the best will do.
import { signal } from "@preact/signals";
import type { GameNode } from "../../game/tree.js";
import type { Chess } from "../../library/chess.js";
import type { Move, MoveInput } from "../../library/move.js";
import type { Color } from "../../library/pieces.js";
import { givesUpShortMate, lossOf } from "../../review/judge.js";
import type { Editor } from "../study/editor.js";
import { type Shape, shapeOfMove } from "../study/shapes.js";
import { betterMoveOf } from "../study/verdicts.js";
import { desk } from "./desk.js";
import { analyse, refusal } from "./engine.js";
import { report } from "./notices.js";
import { verdicts } from "./reviewing.js";

export type RetryState =
  { step: "asking" | "finished" } | { step: "judging" | "wrong" | "right" | "shown"; move: Move };

const JUDGING_MS = 500;
/** Of the point. It is well under an inaccuracy. */
const TOLERATED_LOSS = 0.04;

export const mistakesOf = (side: Color): GameNode[] =>
  verdicts.value.filter(({ color, fault }) => color === side && fault).map(({ node }) => node);

export const canRetry = (side: Color): boolean => !refusal.value && mistakesOf(side).length > 0;

export function startRetry(color: Color): void {
  desk.orientation.value = color;
  desk.activity = new Retry(desk.editor, color, mistakesOf(color));
}

export class Retry {
  readonly kind = "retry";
  readonly index = signal(0);
  readonly solved = signal(0);
  readonly state = signal<RetryState>({ step: "asking" });
  private searching = new AbortController();

  constructor(
    private readonly editor: Editor,
    readonly color: Color,
    readonly mistakes: GameNode[],
  ) {
    editor.goTo(this.mistake.parent);
  }

  get mistake(): GameNode {
    return this.mistakes[this.index.value];
  }

  /** The position before the mistake. */
  get puzzle(): Chess {
    return this.editor.position as Chess;
  }

  /** An attempt stays on the board, unless it was wrong. */
  get position(): Chess {
    const state = this.state.value;
    if (state.step !== "judging" && state.step !== "right") return this.puzzle;
    const after = this.puzzle.clone();
    after.play(state.move);
    return after;
  }

  get shapes(): Shape[] {
    const state = this.state.value;
    const played = shapeOfMove((this.mistake.move as Move).uci, "red");
    if (state.step === "shown") return [played, shapeOfMove(state.move.uci, "green")];
    return this.acceptsMoves ? [played] : [];
  }

  get acceptsMoves(): boolean {
    return ["asking", "wrong"].includes(this.state.value.step);
  }

  get isFinished(): boolean {
    return this.state.value.step === "finished";
  }

  play(input: MoveInput): void {
    const move = this.puzzle.parseMove(input);
    this.state.value = { step: "judging", move };
    this.settle(async () => ({ step: (await this.isGood(move)) ? "right" : "wrong", move }));
  }

  showSolution(): void {
    this.settle(async () => {
      const move =
        betterMoveOf(this.mistake) ??
        this.puzzle.parseMove((await this.bestOf(this.others())).pv[0]);
      return { step: "shown", move };
    });
  }

  next(): void {
    this.stop();
    const isLast = this.index.value === this.mistakes.length - 1;
    if (!isLast) this.index.value++;
    this.editor.goTo(this.mistake.parent);
    this.state.value = { step: isLast ? "finished" : "asking" };
  }

  stop(): void {
    this.searching.abort();
  }

  private async settle(decide: () => Promise<RetryState>): Promise<void> {
    this.stop();
    this.searching = new AbortController();
    const { signal } = this.searching;
    try {
      const state = await decide();
      signal.throwIfAborted();
      if (state.step === "right") this.solved.value++;
      this.state.value = state;
    } catch (error) {
      if (signal.aborted) return;
      this.state.value = { step: "asking" };
      report(error);
    }
  }

  private async isGood({ uci }: Move): Promise<boolean> {
    if (uci === this.mistake.move?.uci) return false;
    if (uci === betterMoveOf(this.mistake)?.uci) return true;
    const [best, played] = await Promise.all([this.bestOf(this.others()), this.bestOf([uci])]);
    return lossOf({ best, played }) <= TOLERATED_LOSS && !givesUpShortMate({ best, played });
  }

  /** Every move but the game's. */
  private others(): string[] {
    const played = this.mistake.move?.uci;
    return this.puzzle
      .moves()
      .map(({ uci }) => uci)
      .filter((uci) => uci !== played);
  }

  private async bestOf(searchMoves: string[]) {
    const { signal } = this.searching;
    return (await analyse(this.puzzle, { searchMoves, movetime: JUDGING_MS, signal })).lines[0];
  }
}
