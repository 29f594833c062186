// A game against the engine. All its state is in its PGN, so it can be taken up again at any time.
import { computed, effect } from "@preact/signals";
import { FIFTY_MOVE_PLIES } from "../../board/draws.js";
import { Game, type GameNode } from "../../game/tree.js";
import { Chess } from "../../library/chess.js";
import type { MoveInput } from "../../library/move.js";
import type { Outcome } from "../../library/outcome.js";
import { type Color, opposite } from "../../library/pieces.js";
import type { Editor } from "../study/editor.js";
import { TAG_OF_COLOR } from "../study/label.js";
import { desk } from "./desk.js";
import { analyse, engine } from "./engine.js";
import { report } from "./notices.js";

const ENGINE_NAME = /^Tabiya \(level (\d|1\d|20)\)$/;
const THINKING_MS = 1000;
/** An instant reply is easy to miss. */
const LEAST_REPLY_MS = 350;

export interface Opponent {
  /** The user's. */
  color: Color;
  level: number;
}

/** Who the engine is in a game that it was playing, and has not finished. */
export function unfinishedMatch({ headers }: Game): Opponent | undefined {
  return headers.get("Result") === "*" ? opponentIn(headers) : undefined;
}

function opponentIn(headers: Map<string, string>): Opponent | undefined {
  for (const color of ["white", "black"] as const) {
    const level = ENGINE_NAME.exec(headers.get(TAG_OF_COLOR[opposite(color)]) ?? "")?.[1];
    if (level) return { color, level: Number(level) };
  }
  return undefined;
}

export async function startMatch(
  fen: string | undefined,
  { color, level }: Opponent,
): Promise<void> {
  const game = Game.from(new Chess(fen));
  game.headers
    .set("Event", "Casual game")
    .set("Date", new Date().toLocaleDateString("sv").replaceAll("-", "."))
    .set(TAG_OF_COLOR[color], "Player")
    .set(TAG_OF_COLOR[opposite(color)], `Tabiya (level ${level})`);
  await desk.add(game);
  resumeMatch();
}

export function resumeMatch(): void {
  const { editor } = desk;
  const opponent = opponentIn(editor.game.headers);
  if (!opponent) return;
  editor.goTo(editor.game.root.end());
  desk.orientation.value = opponent.color;
  // What it has learnt in analysis would lift a low level above its strength.
  engine().newGame().catch(report);
  desk.activity = new Match(editor, opponent.color, opponent.level);
}

/** A draw that could be claimed ends the game at once: there is no arbiter to claim it from. */
const outcomeOf = (chess: Chess): Outcome | undefined =>
  chess.outcome({ claimDraw: chess.repetitions() >= 3 || chess.halfmoves >= FIFTY_MOVE_PLIES });

export class Match {
  readonly kind = "match";
  readonly stop: () => void;
  private readonly last = computed(() => this.editor.game.root.end());
  private readonly latest = computed(() => this.last.value.position());

  constructor(
    private readonly editor: Editor,
    readonly color: Color,
    readonly level: number,
  ) {
    const isEnginesTurn = computed(() => this.isEnginesTurn);
    this.stop = effect(() => {
      if (!isEnginesTurn.value) return;
      const controller = new AbortController();
      this.reply(this.last.value, controller.signal).catch(report);
      return () => controller.abort();
    });
  }

  /** How the game ended, in words. */
  get ending(): string | undefined {
    const outcome = outcomeOf(this.latest.value);
    if (!outcome)
      return this.editor.game.headers.get("Result") === "*" ? undefined : "You resigned.";
    if (!outcome.winner) return `Draw by ${outcome.reason.replaceAll("-", " ")}.`;
    return outcome.winner === this.color ? "Checkmate. You win!" : "Checkmate. Tabiya wins.";
  }

  get isEnginesTurn(): boolean {
    return !this.ending && this.latest.value.turn !== this.color;
  }

  get isLookingBack(): boolean {
    return this.editor.node !== this.last.value;
  }

  get acceptsMoves(): boolean {
    return !this.ending && !this.isEnginesTurn && !this.isLookingBack;
  }

  get canTakeBack(): boolean {
    return this.hasResigned || this.lastOwnMove() !== undefined;
  }

  play(move: MoveInput): void {
    this.editor.edit(({ game }) => {
      const node = this.last.value.add(move);
      game.headers.set("Result", outcomeOf(node.position())?.result ?? "*");
      return node;
    });
  }

  /** Takes back a resignation, or else the user's last move and any reply to it. */
  takeBack(): void {
    const before = this.hasResigned ? this.last.value : this.lastOwnMove()?.parent;
    if (!before) return;
    this.editor.edit(({ game }) => {
      for (const move of [...before.variations]) move.remove();
      game.headers.set("Result", "*");
      return before;
    });
  }

  resign(): void {
    this.editor.edit(({ game }) => {
      game.headers.set("Result", this.color === "white" ? "0-1" : "1-0");
    });
  }

  private get hasResigned(): boolean {
    return this.ending !== undefined && !outcomeOf(this.latest.value);
  }

  private lastOwnMove(): GameNode | undefined {
    const last = this.last.value;
    return [last, last.parent].find((node) => node?.move?.color === this.color);
  }

  private async reply(node: GameNode, signal: AbortSignal): Promise<void> {
    const [{ bestMove }] = await Promise.all([
      analyse(node.position(), { skill: this.level, movetime: THINKING_MS, signal }),
      new Promise((resolve) => setTimeout(resolve, LEAST_REPLY_MS)),
    ]);
    if (bestMove && !signal.aborted) this.play(bestMove);
  }
}
