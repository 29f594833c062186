// Groups tokens into games. A game ends at its result or at the next game's tags, never at a blank line.
import { ChessError } from "../board/errors.js";
import type { Position } from "../board/position.js";
import { Game, RESULTS, tidyComment } from "../game/tree.js";
import { loadPosition } from "../library/chess.js";
import { type LineListener, LineSplitter } from "../notation/lines.js";
import { PgnError } from "./error.js";
import { PgnLexer, type PgnTokens } from "./lexer.js";
import { MovetextBuilder } from "./movetext.js";

export const MAX_GAME_LENGTH = 8 << 20;

export interface FoundGame {
  game: Game;
  offset: number;
}

export type PgnItem = FoundGame | { error: PgnError } | { warning: PgnError };

function parseResult(word: string): string | undefined {
  const first = word.charCodeAt(0);
  const startsWithLetter = first > 64 && first < 123;
  if (startsWithLetter) return undefined;
  if (word === "*" || RESULTS.includes(word)) return word;
  const plain = word.replace(/[‐-―−:]/g, "-").replace(/½|0\.5/g, "1/2");
  if (plain === "1/2") return "1/2-1/2";
  return RESULTS.includes(plain) ? plain : undefined;
}

type Build = (movetext: MovetextBuilder, token: string) => void;
const addWord: Build = (movetext, text) => movetext.word(text);
const addComment: Build = (movetext, text) => movetext.comment(text);

/** The game being read. */
class Draft {
  readonly game = new Game();
  hasTags = false;
  hasEvent = false;
  movetext: MovetextBuilder | undefined;
  hasWords = false;
  /** The line of its result, once that has been read. */
  endLine: number | undefined;
  error: PgnError | undefined;
  length = 0;

  constructor(readonly offset: number) {}
}

export class PgnParser implements LineListener, PgnTokens {
  private readonly splitter = new LineSplitter(this, MAX_GAME_LENGTH);
  private readonly lexer = new PgnLexer(this);
  private items: PgnItem[] = [];
  private draft: Draft | undefined;
  /** What stands between games waits to see whether another follows. */
  private loose = { comments: [] as string[], escapes: [] as string[], length: 0 };
  private board: { fen: string | undefined; position: Position } | undefined;
  private games = 0;
  private line = { text: "", number: 0, offset: 0 };

  /** Without `readsMoves`, games have only their headers. */
  constructor(private readonly readsMoves: boolean) {}

  /** Returns what the bytes complete. */
  write(chunk: Uint8Array): PgnItem[] {
    this.splitter.write(chunk);
    return this.items.splice(0);
  }

  end(): PgnItem[] {
    this.splitter.end();
    this.lexer.end();
    const { draft, loose } = this;
    if (draft) {
      for (const comment of loose.comments) this.attempt(draft, comment, addComment);
      draft.game.escapes = draft.game.escapes.concat(loose.escapes);
    }
    this.finish(false);
    return this.items.splice(0);
  }

  onLine(text: string, offset: number): void {
    this.line = { text, offset, number: this.line.number + 1 };
    this.lexer.readLine(text);
  }

  onOverlongLine(start: string): void {
    this.line.number++;
    this.fault("too-large", `a line may have ${MAX_GAME_LENGTH} bytes`, start);
  }

  tag(name: string, value: string): void {
    const draft = this.draftForTag(name);
    if (!this.charge(draft, value)) return;
    draft.hasTags = true;
    draft.hasEvent ||= name === "Event";
    draft.game.headers.set(name, value);
  }

  comment(text: string): void {
    const { draft } = this;
    if (draft && (draft.endLine ?? this.line.number) === this.line.number) {
      // Before the moves, more tags may come, and one of them may be the FEN.
      if (draft.hasWords) this.attempt(draft, text, addComment);
      else if (this.charge(draft, text)) draft.game.root.appendComment(text);
    } else this.keepLoose(this.loose.comments, text);
  }

  escape(text: string): void {
    const { draft } = this;
    if (!draft || draft.endLine !== undefined) this.keepLoose(this.loose.escapes, text);
    else if (this.charge(draft, text)) draft.game.escapes.push(text);
  }

  word(text: string): void {
    const draft = this.openDraft();
    const result = parseResult(text);
    draft.hasWords = true;
    if (result === undefined) this.attempt(draft, text, addWord);
    // Some programs close a side line with a result. It says nothing about the game.
    else if (draft.movetext?.isInVariation && !draft.error) draft.movetext.comment(result);
    else this.recordResult(draft, result);
  }

  fault(code: string, reason: string, token: string): void {
    const draft =
      code === "invalid-tag" && !this.draft?.movetext?.isInVariation
        ? this.draftForBadTag()
        : this.openDraft();
    draft.error ??= this.errorAt(code, reason, token);
  }

  private draftForTag(name: string): Draft {
    if (this.draft?.hasWords || (name === "Event" && this.draft?.hasEvent)) this.finish(true);
    return this.openDraft();
  }

  /** A stray bracket among the moves spoils that game. Only at the start of a line does it begin the next. */
  private draftForBadTag(): Draft {
    return this.lexer.column === 0 ? this.draftForTag("") : this.openDraft();
  }

  private openDraft(): Draft {
    if (this.draft?.endLine !== undefined) this.finish(false);
    if (this.draft) return this.draft;
    const { line, loose } = this;
    const draft = new Draft(line.offset + this.splitter.bytesBefore(line.text, this.lexer.column));
    draft.game.root.comments = loose.comments.map(tidyComment);
    draft.game.escapes = loose.escapes;
    this.draft = draft;
    this.games++;
    this.loose = { comments: [], escapes: [], length: 0 };
    return draft;
  }

  private keepLoose(list: string[], text: string): void {
    this.loose.length += text.length + 1;
    if (this.loose.length <= MAX_GAME_LENGTH) list.push(text);
    else this.fault("too-large", `a game may have ${MAX_GAME_LENGTH} characters`, text);
  }

  private recordResult(draft: Draft, result: string): void {
    const { headers } = draft.game;
    const tagged = parseResult(headers.get("Result") || "*") ?? "*";
    if (tagged !== "*" && result !== "*" && tagged !== result) {
      this.items.push({
        warning: this.errorAt("result-conflict", `keeping the Result tag's ${tagged}`, result),
      });
    }
    headers.set("Result", tagged === "*" ? result : tagged);
    draft.endLine = this.line.number;
  }

  /** Counts a token against the game's size. False once the game is spoilt, so that nothing more is kept. */
  private charge(draft: Draft, token: string): boolean {
    draft.length += token.length + 1;
    if (draft.length > MAX_GAME_LENGTH) {
      draft.error ??= this.errorAt(
        "too-large",
        `a game may have ${MAX_GAME_LENGTH} characters`,
        token,
      );
    }
    return draft.error === undefined;
  }

  private attempt(draft: Draft, token: string, build: Build): void {
    if (!this.readsMoves || !this.charge(draft, token)) return;
    try {
      draft.movetext ??= new MovetextBuilder(draft.game, this.startOf(draft.game));
      build(draft.movetext, token);
    } catch (error) {
      if (!(error instanceof ChessError)) throw error;
      draft.error = this.errorAt(error.code, error.message, token);
    }
  }

  /** Most games start where the last one did, and taking its moves back is cheaper than a new board. */
  private startOf({ headers, variant }: Game): Position {
    const fen = headers.get("FEN") || undefined;
    if (!this.board || this.board.fen !== fen || this.board.position.variant !== variant) {
      this.board = { fen, position: loadPosition(fen, variant) };
    }
    const { position } = this.board;
    while (position.state.previous) position.unmake();
    return position;
  }

  private finish(isTagNext: boolean): void {
    const { draft } = this;
    if (!draft) return;
    this.attempt(draft, "", (movetext) => {
      if (movetext.isInVariation)
        throw new ChessError("invalid-pgn", "a variation is never closed");
    });
    this.draft = undefined;
    const { game, offset, error } = draft;
    const isTitle =
      isTagNext &&
      !draft.hasTags &&
      draft.endLine === undefined &&
      game.root.variations.length === 0;
    if (isTitle) {
      if (error)
        this.items.push({
          warning: new PgnError("stray-text", "skipping text before the tags", error),
        });
      this.games--;
    } else this.items.push(error ? { error } : { game, offset });
  }

  private errorAt(code: string, reason: string, token: string): PgnError {
    return new PgnError(code, reason, { game: this.games, line: this.line.number, token });
  }
}
