// Groups tokens into games. A game ends at its result or where the next begins, never at a blank line.
import { type LineListener, LineSplitter } from "../notation/lines.js";
import type { Doubt } from "../notation/text.js";
import { Draft } from "./draft.js";
import type { Warning, WarningCode } from "./error.js";
import { PgnLexer } from "./lexer.js";
import { MAX_GAME_LENGTH } from "./limits.js";
import { addNotes, divideNotes, type Note } from "./notes.js";
import { endsInResult, parseResult } from "./results.js";
import type { Tag } from "./tags.js";
import type { Line, PgnTokens } from "./tokens.js";

/** A draft of a game, or a warning that is about none. */
export type Piece = Draft | (Warning & { game: number });

/** What comes after a game: another that begins with one of these, or nothing. */
type Sequel = "tags" | "moves" | "nothing";

const FIRST_MOVE = /^\s*1\.\s*([A-Za-z]\w*)/;

export class GameSplitter implements LineListener, PgnTokens {
  private readonly lines: LineSplitter;
  private readonly lexer = new PgnLexer(this);
  private lineCount = 0;
  /** The last place whose byte was asked for, so that a line of many games is measured only once. */
  private measured: { line: Line; column: number; offset: number } | undefined;
  private draft: Draft | undefined;
  /** A draft of tags alone waits to see whether the next is the rest of it. */
  private waiting: Draft | undefined;
  private notes: Note[] = [];
  private notesLength = 0;
  private games = 0;
  private readonly pieces: Piece[] = [];

  constructor(encoding: string | undefined) {
    this.lines = new LineSplitter(this, MAX_GAME_LENGTH, encoding);
  }

  /** Returns what the bytes complete. */
  write(chunk: Uint8Array): Piece[] {
    this.lines.write(chunk);
    return this.pieces.splice(0);
  }

  /** `failure` is why the input stops early, if it does. It spoils the game that it cuts short. */
  end(failure?: { code: string; reason: string }): Piece[] {
    this.lines.end();
    this.lexer.flush();
    if (failure) {
      const line = Math.max(1, this.lineCount);
      this.draftForMoves().error = { ...failure, token: "", line };
    }
    if (this.draft) addNotes(this.draft, this.takeNotes());
    this.finish("nothing");
    if (this.waiting) this.release(this.waiting);
    return this.pieces.splice(0);
  }

  onLine(text: string, offset: number, byteLength: number): void {
    this.lexer.readLine({ text, number: ++this.lineCount, offset, byteLength });
  }

  /** Its ends still show whether it begins or ends a game, which keeps the others apart from it. */
  onOverlongLine(text: string, offset: number, end: string): void {
    const { lexer } = this;
    lexer.flush();
    lexer.line = { text, number: ++this.lineCount, offset, byteLength: text.length };
    lexer.column = 0;
    const firstMove = FIRST_MOVE.exec(text)?.[1];
    if (firstMove) this.word(firstMove, 1);
    const reason = `a line may have ${MAX_GAME_LENGTH} bytes`;
    if (/^\s*\[/.test(text)) this.draftForTags().spoil("too-large", reason, text, this.lineCount);
    else this.fault("too-large", reason, text);
    if (endsInResult(end)) this.skippedResult();
  }

  onDoubt({ reason, sample }: Doubt): void {
    this.warn("doubtful-encoding", reason, sample, this.lineCount);
  }

  tag({ name, value }: Tag): void {
    const draft = this.draft?.isEndedByTag(name, value) ? this.begin("tags") : this.draftForTags();
    draft.addTag(name, value, this.lexer.line.number);
  }

  /** A stray bracket among the moves spoils that game. What looks like a tag begins the next. */
  badTag(text: string): void {
    const { draft, lexer } = this;
    const isAmongMoves =
      draft?.hasWords &&
      draft.endLine === undefined &&
      (lexer.column > 0 || (draft.paragraph === lexer.paragraph && !/^\[\s*[A-Z]\w+\s/.test(text)));
    const spoilt = isAmongMoves ? draft : this.draftForTags();
    spoilt.spoil("invalid-tag", 'a tag looks like [Name "value"]', text, lexer.line.number);
  }

  comment(text: string): void {
    const { draft } = this;
    const { number } = this.lexer.line;
    if (draft && (draft.endLine === number || this.isWithin(draft))) draft.addComment(text, number);
    else this.keepNote(false, text);
  }

  escape(text: string): void {
    const { draft } = this;
    if (draft && this.isWithin(draft)) draft.addEscape(text, this.lexer.line.number);
    else this.keepNote(true, text);
  }

  word(text: string, ply: number): void {
    const { draft } = this;
    const { paragraph } = this.lexer;
    const { number } = this.lexer.line;
    if (draft?.endLine !== undefined && this.repeatsResult(draft, text))
      draft.warn("repeated-result", "skipping a second result", text, number);
    else if (draft && ply === 1 && this.startsAnotherGame(draft, text))
      this.begin("moves").addWord(text, ply, number);
    else {
      if (draft && ply === 0 && draft.paragraph !== paragraph) draft.noteBlankLine(text, number);
      this.draftForMoves().addWord(text, ply, number);
    }
  }

  fault(code: string, reason: string, token: string): void {
    const draft = this.draftForMoves();
    draft.hasWords = true;
    draft.spoil(code, reason, token, this.lexer.line.number);
  }

  skippedResult(): void {
    const draft = this.draftForMoves();
    draft.hasWords = true;
    draft.endLine = this.lexer.line.number;
  }

  warning(code: WarningCode, reason: string, token: string): void {
    this.warn(code, reason, token, this.lexer.line.number);
  }

  private warn(code: WarningCode, reason: string, token: string, line: number): void {
    if (this.draft) this.draft.warn(code, reason, token, line);
    else this.pieces.push({ code, reason, token, line, game: this.games + 1 });
  }

  /** Whether the token being reported is certain to be that game's. */
  private isWithin(draft: Draft): boolean {
    return draft.endLine === undefined && draft.paragraph === this.lexer.paragraph;
  }

  /** Where games have no tags, a result on a line of its own is a game. */
  private repeatsResult({ tags, endLine }: Draft, word: string): boolean {
    const isSame = parseResult(word) === tags.get("Result");
    return isSame && (tags.size > 1 || endLine === this.lexer.line.number);
  }

  private startsAnotherGame(draft: Draft, word: string): boolean {
    const { line, column, paragraph } = this.lexer;
    const followsBlank = paragraph !== draft.paragraph;
    const startsLine = followsBlank || line.text.slice(0, column).trim() === "";
    return draft.hasWords && startsLine && draft.isEndedByFirstMove(word, followsBlank);
  }

  private draftForTags(): Draft {
    const { draft } = this;
    return draft && !draft.hasWords && this.isWithin(draft) ? draft : this.begin("tags");
  }

  private draftForMoves(): Draft {
    if (!this.draft || this.draft.endLine !== undefined) return this.begin("moves");
    const draft = this.waiting ? this.settleWaiting(this.waiting, this.draft) : this.draft;
    if (this.notes.length > 0) addNotes(draft, this.takeNotes());
    draft.paragraph = this.lexer.paragraph;
    return draft;
  }

  private keepNote(isEscape: boolean, text: string): void {
    const { line, paragraph } = this.lexer;
    this.notes.push({ isEscape, text, line: line.number, offset: this.offset(), paragraph });
    this.notesLength += text.length + 1;
    if (this.notesLength > MAX_GAME_LENGTH)
      this.fault("too-large", `a game may have ${MAX_GAME_LENGTH} characters`, text);
  }

  private takeNotes(): Note[] {
    this.notesLength = 0;
    return this.notes.splice(0);
  }

  /** How many bytes come before the token being reported. */
  private offset(): number {
    const { line, column } = this.lexer;
    if (line.byteLength === line.text.length) return line.offset + column;
    const from = this.measured?.line === line ? this.measured : { column: 0, offset: line.offset };
    const offset =
      from.offset + this.lines.decoder.byteLength(line.text.slice(from.column, column));
    this.measured = { line, column, offset };
    return offset;
  }

  private begin(sequel: Sequel): Draft {
    const { line, paragraph } = this.lexer;
    let notes = this.takeNotes();
    if (this.draft && notes.length > 0)
      notes = divideNotes(notes, this.draft, { paragraph, hasTags: sequel === "tags" });
    this.finish(sequel);
    const offset = this.offset();
    const start = notes[0] ?? { offset, line: line.number };
    this.draft = new Draft({ offset, start: start.offset, line: start.line });
    this.draft.paragraph = paragraph;
    addNotes(this.draft, notes);
    return this.draft;
  }

  private finish(sequel: Sequel): void {
    if (!this.draft) return;
    const draft = this.waiting ? this.settleWaiting(this.waiting, this.draft) : this.draft;
    this.draft = undefined;
    draft.close(sequel === "moves");
    // Input that is all stray text is no PGN, and gets an error.
    if (draft.isStrayText && (sequel !== "nothing" || this.games > 0)) this.skip(draft, sequel);
    else if (draft.hasWords) this.release(draft);
    else this.waiting = draft;
  }

  /** Call it once `next` has all of its tags. Returns the draft to go on with. */
  private settleWaiting(waiting: Draft, next: Draft): Draft {
    this.waiting = undefined;
    if (waiting.isContinuedBy(next)) {
      waiting.absorb(next);
      this.draft = waiting;
      return waiting;
    }
    this.release(waiting);
    return next;
  }

  private release(draft: Draft): void {
    draft.number = ++this.games;
    draft.checkSetUp();
    this.pieces.push(draft);
  }

  private skip({ tokens, warnings }: Draft, sequel: Sequel): void {
    const game = sequel === "nothing" ? this.games : this.games + 1;
    const { text, line } = tokens.find(({ isComment }) => !isComment) ?? tokens[0];
    const place = { tags: "before the tags", moves: "before the moves", nothing: "at the end" };
    const reason = `skipping text ${place[sequel]}`;
    this.pieces.push({ code: "stray-text", reason, token: text, line, game });
    const doubt = warnings.find(({ code }) => code === "doubtful-encoding");
    if (doubt) this.pieces.push({ ...doubt, game });
  }
}
