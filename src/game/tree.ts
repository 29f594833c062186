import { ChessError } from "../board/errors.js";
import { NO_MOVE, NULL_MOVE, type Move as RawMove } from "../board/move.js";
import type { Variant } from "../board/position.js";
import { Chess } from "../library/chess.js";
import { type Move, type MoveInput, playResolved, resolveMove } from "../library/move.js";
import type { Setup } from "../library/setup.js";
import { makeSan } from "../notation/san.js";
import { parseVariant, VARIANT_DESCRIPTIONS } from "../variants/names.js";

/** The seven tags that every game has, in their order, with the values that mean "unknown". */
export const TAG_ROSTER: ReadonlyMap<string, string> = new Map([
  ["Event", "?"],
  ["Site", "?"],
  ["Date", "????.??.??"],
  ["Round", "?"],
  ["White", "?"],
  ["Black", "?"],
  ["Result", "*"],
]);

export const RESULTS = ["1-0", "0-1", "1/2-1/2"];

export const tidyComment = (text: string): string => text.replace(/\s+/g, " ").trim();

export interface Annotations {
  comments?: string[];
  startingComments?: string[];
  nags?: number[];
}

/** A position in a game, and the move that led to it. */
export class GameNode {
  readonly parent: GameNode | undefined;
  readonly game: Game;
  /** @internal */
  readonly rawMove: RawMove;
  // Lists are made when first wanted. Most nodes have none, and empty ones would triple a game's size.
  private children: GameNode[] | GameNode | undefined = undefined;
  private after: string[] | string | undefined = undefined;
  private before: string[] | undefined = undefined;
  private glyphs: number[] | undefined = undefined;

  /** @internal */
  constructor(game: Game, parent: GameNode | undefined, rawMove: RawMove) {
    this.game = game;
    this.parent = parent;
    this.rawMove = rawMove;
  }

  /** After the move. The root's come before the first move. */
  get comments(): string[] {
    if (typeof this.after !== "object")
      this.after = this.after === undefined ? [] : [tidyComment(this.after)];
    return this.after;
  }

  set comments(list: string[]) {
    this.after = list;
  }

  /** Before the move, where it opens a variation. */
  get startingComments(): string[] {
    this.before ??= [];
    return this.before;
  }

  set startingComments(list: string[]) {
    this.before = list;
  }

  get nags(): number[] {
    this.glyphs ??= [];
    return this.glyphs;
  }

  set nags(list: number[]) {
    this.glyphs = list;
  }

  /** The moves from here. The first continues this line. */
  get variations(): readonly GameNode[] {
    if (this.children instanceof GameNode) this.children = [this.children];
    return this.children ?? [];
  }

  /** Undefined at the root. */
  get move(): Move | undefined {
    return this.game.visit(this).lastMove();
  }

  get san(): string | undefined {
    return this.parent && makeSan(this.game.visit(this.parent).position, this.rawMove);
  }

  /** A copy of the position here, with the moves that led to it. */
  position(): Chess {
    return this.game.visit(this).clone();
  }

  /** The nodes after this one, following the first variation each time. */
  *mainline(): Generator<GameNode> {
    for (let node = this.variations[0]; node; node = node.variations[0]) yield node;
  }

  /** The last node of this line. */
  end(): GameNode {
    return [...this.mainline()].at(-1) ?? this;
  }

  /** Whether it is its parent's first variation. */
  isMainVariation(): boolean {
    return !this.parent || this.parent.variations[0] === this;
  }

  /** Whether a line begins here: a side line at its first move, or the game at its root. */
  startsVariation(): boolean {
    return !this.parent || !this.isMainVariation();
  }

  isMainline(): boolean {
    return pathTo(this).every((node) => node.isMainVariation());
  }

  /** The variation that starts with a move, if there is one. Throws if the move is illegal. */
  variation(move: MoveInput): GameNode | undefined {
    const rawMove = resolveMove(this.game.visit(this).position, move);
    return this.variations.find((child) => child.rawMove === rawMove);
  }

  /** Adds a move as the last variation, or as the first with `main`, and returns its node. */
  add(
    move: MoveInput,
    { main = false, ...annotations }: Annotations & { main?: boolean } = {},
  ): GameNode {
    const child = this.append(resolveMove(this.game.visit(this).position, move));
    child.comments.push(...(annotations.comments ?? []));
    child.startingComments.push(...(annotations.startingComments ?? []));
    child.nags.push(...(annotations.nags ?? []));
    if (main) child.promoteToMain();
    return child;
  }

  /** Moves this variation one place up among its siblings. */
  promote(): void {
    this.reorder((index) => Math.max(0, index - 1));
  }

  demote(): void {
    this.reorder((index) => index + 1);
  }

  promoteToMain(): void {
    this.reorder(() => 0);
  }

  /** Takes this move, and all that follows it, out of the game. */
  remove(): void {
    this.reorder(() => undefined);
  }

  /** @internal Adds a move that is known to be legal. */
  append(rawMove: RawMove): GameNode {
    const child = new GameNode(this.game, this, rawMove);
    if (this.children) (this.variations as GameNode[]).push(child);
    else this.children = child;
    return child;
  }

  /** @internal Takes a comment as the file had it. Most are never read, so tidying the first can wait. */
  appendComment(text: string): void {
    if (this.after === undefined) this.after = text;
    else this.comments.push(tidyComment(text));
  }

  private reorder(newIndex: (index: number) => number | undefined): void {
    const siblings = (this.parent?.variations ?? []) as GameNode[];
    const index = siblings.indexOf(this);
    if (index < 0) return;
    siblings.splice(index, 1);
    const target = newIndex(index);
    if (target !== undefined) siblings.splice(target, 0, this);
  }
}

/** From the first move to `node`. */
function pathTo(node: GameNode): GameNode[] {
  const path: GameNode[] = [];
  for (let step = node; step.parent; step = step.parent) path.push(step);
  return path.reverse();
}

/** A game: headers and a tree of moves. It starts where its `FEN` and `Variant` headers say. */
export class Game {
  readonly headers: Map<string, string>;
  readonly root: GameNode = new GameNode(this, undefined, NO_MOVE);
  /** The text of PGN's `%` lines, which other programs ignore. */
  escapes: string[] = [];
  private cursor: { origin: string; node: GameNode; chess: Chess } | undefined;

  constructor();
  /** @internal Takes over headers that begin with the roster. */
  constructor(headers: Map<string, string>);
  constructor(headers = new Map(TAG_ROSTER)) {
    this.headers = headers;
  }

  /** A game that starts where `chess` did, with its moves as the main line and its result. */
  static from(chess: Chess): Game {
    const game = new Game();
    game.setStart(chess.start());
    game.headers.set("Result", chess.outcome()?.result ?? "*");
    chess.history().reduce((node, move) => node.add(move), game.root);
    return game;
  }

  get variant(): Variant {
    const name = this.headers.get("Variant") ?? "?";
    return name === "?" ? "chess" : parseVariant(name);
  }

  /** The starting position. */
  start(): Chess {
    return new Chess(this.headers.get("FEN") || undefined, { variant: this.variant });
  }

  /**
   * Makes it start where a position stands, by setting or clearing `FEN`, `SetUp` and `Variant`. A FEN
   * or a `Setup` is taken in the game's own variant. Throws, and changes nothing, if the position
   * cannot be played or the game's moves do not fit it.
   */
  setStart(position: Chess | Setup | string): void {
    const start =
      position instanceof Chess
        ? new Chess(position.toSetup(), { variant: position.variant })
        : new Chess(position, { variant: this.variant });
    checkMoves(start.clone(), this.root);
    const { headers } = this;
    const { title, startFen } = VARIANT_DESCRIPTIONS[start.variant];
    for (const name of ["Variant", "SetUp", "FEN"]) headers.delete(name);
    if (start.variant !== "chess") headers.set("Variant", title);
    else if (hasChess960Castling(start)) headers.set("Variant", "Chess960");
    if (start.fen() !== startFen) headers.set("SetUp", "1").set("FEN", start.fen());
  }

  mainline(): Generator<GameNode> {
    return this.root.mainline();
  }

  /** @internal The position at a node, on a shared board. A step to a neighbour costs one move. */
  visit(node: GameNode): Chess {
    const origin = `${this.headers.get("Variant")} ${this.headers.get("FEN")}`;
    let cursor = this.cursor?.origin === origin ? this.cursor : undefined;
    if (cursor && cursor.node.parent === node) cursor.chess.position.unmake();
    else if (cursor && node.parent === cursor.node) replay(cursor.chess, node);
    else if (cursor?.node !== node) {
      cursor = { origin, node, chess: this.start() };
      for (const step of pathTo(node)) replay(cursor.chess, step);
    }
    cursor.node = node;
    this.cursor = cursor;
    return cursor.chess;
  }
}

/** @internal The headers can be edited after moves were added, so the move is checked again. */
export function replay({ position }: Chess, { rawMove }: GameNode): void {
  if (rawMove === NULL_MOVE ? position.state.inCheck : !position.isLegal(rawMove)) {
    throw new ChessError("illegal-move", "The game's moves do not fit its FEN and Variant headers");
  }
  playResolved(position, rawMove);
}

/** Plays through every line below `root`, without recursion, since a game may be very long. */
function checkMoves(chess: Chess, root: GameNode): void {
  const waiting = [...root.variations];
  let last = root;
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    for (; last !== node.parent; last = last.parent as GameNode) chess.position.unmake();
    replay(chess, node);
    last = node;
    for (const child of node.variations) waiting.push(child);
  }
}

function hasChess960Castling(chess: Chess): boolean {
  return [...chess.toSetup().castlingRooks].some(
    (rook) => !"ah".includes(rook[0]) || chess.get(rook[1] === "1" ? "e1" : "e8")?.role !== "king",
  );
}
