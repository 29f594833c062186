import { batch, computed, type Signal, signal } from "@preact/signals";
import { type Game, GameNode } from "../../game/tree.js";
import type { MoveInput } from "../../library/move.js";
import { makePgn } from "../../pgn/writer.js";
import { parseOneGame } from "./flaw.js";
import { branchesTo, lastInGame, nodeAt, type Path, pathOf, positionAt } from "./tree.js";

export interface Snapshot {
  pgn: string;
  path: Path;
}

/** What undo and redo lead to, the nearest first. It is stored, so it outlasts a reload. */
export interface History {
  undo: Snapshot[];
  redo: Snapshot[];
}

export const NO_HISTORY: History = { undo: [], redo: [] };

const MAX_UNDO_STEPS = 100;
const MAX_UNDO_CHARACTERS = 1 << 20;

function withStep(steps: Snapshot[], step: Snapshot): Snapshot[] {
  let room = MAX_UNDO_CHARACTERS;
  const older = steps.slice(0, MAX_UNDO_STEPS - 1).filter(({ pgn }) => {
    room -= pgn.length;
    return room >= 0;
  });
  return [step, ...older];
}

/** One game with a cursor in it. Every change goes through `edit`, and so can be undone. */
export class Editor {
  /** The tree is changed in place, so it is this wrapper that is renewed to tell the views. */
  private readonly state: Signal<{ game: Game; pgn: string; history: History }>;
  private readonly cursor: Signal<GameNode>;
  private readonly placement = computed(() => positionAt(this.cursor.value));
  private lastRun: string | undefined;

  constructor(
    game: Game,
    history: History,
    private readonly onChange: (editor: Editor) => void,
  ) {
    this.state = signal({ game, pgn: makePgn(game), history });
    this.cursor = signal(game.root);
  }

  get game(): Game {
    return this.state.value.game;
  }

  get pgn(): string {
    return this.state.value.pgn;
  }

  get history(): History {
    return this.state.value.history;
  }

  /** A view that reads this follows both the cursor and edits to the node under it. */
  get node(): GameNode {
    void this.state.value;
    return this.cursor.value;
  }

  get position() {
    return this.placement.value;
  }

  goTo(node: GameNode | undefined): void {
    if (!node) return;
    this.cursor.value = node;
    this.lastRun = undefined;
  }

  /**
   * Makes a change, which may return the node to go to. Edits in a row that name the same `run`,
   * such as the keystrokes of a comment, are undone together.
   */
  edit(change: (node: GameNode) => unknown, run?: string): void {
    const { game, history } = this;
    const before = this.snapshot();
    const continuesRun = run !== undefined && run === this.lastRun;
    batch(() => {
      try {
        const target = change(this.node);
        this.goTo(target instanceof GameNode ? target : lastInGame(this.node));
        const pgn = makePgn(game);
        if (pgn === before.pgn) return;
        const undo = continuesRun ? history.undo : withStep(history.undo, before);
        this.state.value = { game, pgn, history: { undo, redo: [] } };
        this.lastRun = run;
      } catch (error) {
        // What cannot be written as PGN could not be kept, so it must not seem to have been done.
        this.restore(before, history);
        throw error;
      }
      this.onChange(this);
    });
  }

  /** Follows the moves from the cursor, and adds those that the game does not have yet. */
  play(...moves: MoveInput[]): void {
    this.edit((start) =>
      moves.reduce<GameNode>((node, move) => node.variation(move) ?? node.add(move), start),
    );
  }

  promote(): void {
    this.edit((node) => branchesTo(node)[0]?.promote());
  }

  makeMainLine(): void {
    this.edit((node) => {
      for (const branch of branchesTo(node)) branch.promoteToMain();
    });
  }

  deleteFromHere(): void {
    this.edit((node) => node.remove());
  }

  undo(): void {
    const [target, ...undo] = this.history.undo;
    if (target) this.travel(target, { undo, redo: withStep(this.history.redo, this.snapshot()) });
  }

  redo(): void {
    const [target, ...redo] = this.history.redo;
    if (target) this.travel(target, { undo: withStep(this.history.undo, this.snapshot()), redo });
  }

  private snapshot(): Snapshot {
    return { pgn: this.pgn, path: pathOf(this.node) };
  }

  private travel(target: Snapshot, history: History): void {
    batch(() => {
      this.restore(target, history);
      this.onChange(this);
    });
  }

  private restore({ pgn, path }: Snapshot, history: History): void {
    const game = parseOneGame(pgn);
    this.state.value = { game, pgn, history };
    this.goTo(nodeAt(game, path));
  }
}
