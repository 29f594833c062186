import { TAG_ROSTER } from "../game/tree.js";
import type { Problem, Warning, WarningCode } from "./error.js";
import { MAX_GAME_LENGTH } from "./limits.js";
import { isForfeit, isSameScore, isUnknown, parseResult } from "./results.js";

/** A word or a comment of the move text. */
export interface Token {
  isComment: boolean;
  text: string;
  line: number;
  /** What the move number before it claims, or 0. */
  ply: number;
}

/** Where a game is in the input. */
export interface Origin {
  /** The byte of its first tag or move. */
  offset: number;
  /** The same, or the byte of a comment above that belongs to it. */
  start: number;
  /** The line of `start`. */
  line: number;
}

const MOVE_SHAPE = /^(?:[^\da-z]?[a-h]?[1-8]?[-x]?[a-h][1-8]|[O0]-[O0]|--$)/;
/** From the usual start White's moves all end on these ranks, and Black's replies never do. */
const OPENING_MOVE = /[a-h][34]/;
/** A pawn's or a knight's first move, in any language. */
const FIRST_MOVE = /^(?:(?:[a-h]2-?)?[a-h][34]|[^KQRB]?(?:[bg]1-?)?[acfh]3)/;

/** A game as it was written, before any of its moves is checked. */
export class Draft {
  /** Its place among the games of the input, from 1. */
  number = 0;
  readonly tags = new Map<string, string>();
  readonly tokens: Token[] = [];
  readonly escapes: string[] = [];
  readonly warnings: Warning[] = [];
  error: Problem | undefined;
  /** Whether its move text has begun. */
  hasWords = false;
  /** The line of its result, once that has been read. */
  endLine: number | undefined;
  /** The lexer's paragraph at its last tag or word. */
  paragraph = 0;
  /** The lines of the tags that say where it starts. */
  readonly startLines: { FEN?: number; SetUp?: number; Variant?: number } = {};
  /** Whether a move begins with P, which is a pawn in English but a knight in Dutch. */
  mayBeDutch = false;
  private lastWord = "";
  /** What the last move number of the main line claims. */
  private lastPly = 0;
  private openVariations = 0;
  private length = 0;

  constructor(readonly origin: Origin) {}

  get isInVariation(): boolean {
    return this.openVariations > 0;
  }

  /** A title, say: no tag, no result and nothing like a move. */
  get isStrayText(): boolean {
    if (this.tags.size > 0 || this.endLine !== undefined || this.error) return false;
    const words = this.tokens.filter(({ isComment }) => !isComment);
    return !words.some(({ text, ply }, index) => (index === 0 || ply > 0) && MOVE_SHAPE.test(text));
  }

  /** Only the first of each kind is kept. */
  warn(code: WarningCode, reason: string, token: string, line: number): void {
    if (!this.warnings.some((warning) => warning.code === code))
      this.warnings.push({ code, reason, token, line });
  }

  spoil(code: string, reason: string, token: string, line: number): void {
    this.error ??= { code, reason, token, line };
  }

  addTag(name: string, value: string, line: number): void {
    const earlier = this.tags.get(name);
    if (earlier !== undefined && earlier !== value)
      this.warn("repeated-tag", "the tag is given twice, and the last value is kept", name, line);
    if (this.hasRoomFor(name.length + value.length, value, line)) this.tags.set(name, value);
    if (name === "FEN" || name === "SetUp" || name === "Variant") this.startLines[name] = line;
  }

  addComment(text: string, line: number): void {
    this.keep({ isComment: true, text, line, ply: 0 });
  }

  addEscape(text: string, line: number): void {
    if (this.hasRoomFor(text.length, text, line)) this.escapes.push(text);
  }

  addWord(text: string, ply: number, line: number): void {
    if (ply > 0 && !this.isInVariation) this.takeMoveNumber(text, ply, line);
    const previous = this.lastWord;
    this.hasWords = true;
    this.lastWord = text;
    const result = parseResult(text);
    if (result === undefined) {
      if (text === "(") this.openVariations++;
      else if (text === ")" && this.isInVariation) this.openVariations--;
      else if (text[0] === "P" && text[1] !== "@") this.mayBeDutch = true;
      this.keep({ isComment: false, text, line, ply });
    }
    // Some programs close a side line with a result. It says nothing about the game.
    else if (this.isInVariation) this.addComment(result, line);
    else this.takeResult(result, previous, line);
  }

  /** Whether a tag in the same paragraph as its own is the first of another game. */
  isEndedByTag(name: string, value: string): boolean {
    const earlier = this.tags.get(name);
    if (earlier === undefined) return false;
    const [first, second] = this.tags.keys();
    return name === "Event" || (name === first && second !== undefined && value !== earlier);
  }

  /** Whether `1.` and a word, at the start of a line, begin another game though this has no result. */
  isEndedByFirstMove(word: string, followsBlank: boolean): boolean {
    const { lastWord, lastPly, tags } = this;
    if (this.isInVariation)
      return lastWord !== "(" && (followsBlank || parseResult(lastWord) !== undefined);
    if (lastPly === 0) return tags.size === 0 && /^[A-Za-z]./.test(lastWord) && lastWord !== "RR";
    // Among the lines of a game with tags, a slip of the pen is as likely.
    if (tags.size > 0 && !followsBlank && !FIRST_MOVE.test(word)) return false;
    return lastPly > 2 || (OPENING_MOVE.test(word) && (followsBlank || !tags.get("FEN")));
  }

  /** Call it before adding a word that has a blank line before it, and no move number. */
  noteBlankLine(word: string, line: number): void {
    const isBare = this.lastPly === 0 && this.tags.size === 0 && MOVE_SHAPE.test(this.lastWord);
    if (isBare && FIRST_MOVE.test(word))
      this.warn("move-number", "with no move numbers, a blank line ends no game", word, line);
  }

  /** Whether the next draft is only the rest of this one, after a blank line among the tags. */
  isContinuedBy({ tags, error }: Draft): boolean {
    if (this.error || error || tags.size === 0) return false;
    const names = [...tags.keys()];
    const isDoubleSpaced = this.tags.size === 1 && tags.size === 1 && !this.tags.has("FEN");
    if (names[0] === "Event" && !isDoubleSpaced) return false;
    return !names.some((name) => this.tags.has(name) && (TAG_ROSTER.has(name) || name === "FEN"));
  }

  /** Takes in the draft that continues it, before that has any moves. */
  absorb(rest: Draft): void {
    const { line } = rest.origin;
    const [name] = rest.tags.keys();
    const start = ["FEN", "Variant"].find((each) => this.tags.has(each));
    const reason = `taking the ${start} above the blank line for this game's`;
    if (start && TAG_ROSTER.has(name)) this.warn("parted-tags", reason, name, line);
    for (const [name, value] of rest.tags) this.addTag(name, value, line);
    Object.assign(this.startLines, rest.startLines);
    for (const token of rest.tokens) this.keep(token);
    for (const text of rest.escapes) this.addEscape(text, line);
    for (const { code, reason, token, line } of rest.warnings) this.warn(code, reason, token, line);
    this.paragraph = rest.paragraph;
  }

  /** Call it when no more will be added. Only then is it known that a `0-0` was the last word. */
  close(isFollowedByMoves: boolean): void {
    if (this.endLine !== undefined || this.error) return;
    const index = this.tokens.findLastIndex(({ isComment }) => !isComment);
    if (index < 0) return;
    const { text, line, ply } = this.tokens[index];
    const tagged = this.tags.get("Result") ?? "*";
    if (isForfeit(tagged) && isSameScore(tagged, text)) {
      this.tokens.splice(index, 1);
      this.endLine = line;
      if (ply > 2 && text === "0-0")
        this.warn("forfeit-or-castling", "taking it for the Result tag's forfeit", text, line);
    } else if (isFollowedByMoves)
      this.warn("missing-result", "no result follows, but the next move starts a game", text, line);
    else if ((parseResult(tagged) ?? "*") !== "*")
      this.warn("missing-result", "no result follows, so the game may be cut short", text, line);
  }

  /** Call it when it has all of its tags. */
  checkSetUp(): void {
    const line = this.startLines.SetUp;
    if (line === undefined) return;
    const hasFen = Boolean(this.tags.get("FEN"));
    if (this.tags.get("SetUp") !== (hasFen ? "0" : "1")) return;
    const reason = hasFen
      ? "it is 0, but the FEN is used"
      : "no FEN is given, so the usual start is used";
    this.warn("setup-conflict", reason, "SetUp", line);
  }

  private takeMoveNumber(word: string, ply: number, line: number): void {
    if (ply === 1 && this.lastPly > 0 && MOVE_SHAPE.test(word))
      this.warn("move-number", "the moves are numbered from 1 again, but read on", word, line);
    else if (ply > 2 && !this.hasWords && this.tags.size === 0)
      this.warn("move-number", "a game with no tags starts past move 1", word, line);
    this.lastPly = ply;
  }

  private takeResult(result: string, previous: string, line: number): void {
    const written = this.tags.get("Result") ?? "*";
    const tagged = parseResult(written) ?? (isForfeit(written) ? written : "*");
    const isProse = tagged === "*" && !isUnknown(written);
    if (tagged !== "*" && result !== "*" && tagged !== result)
      this.warn("result-conflict", `keeping the Result tag's ${tagged}`, result, line);
    else if (isProse && result === "*")
      this.warn("result-conflict", "keeping the Result tag, which is no result", result, line);
    else if (isProse)
      this.warn("result-conflict", "it replaces the Result tag, which is no result", result, line);
    else if (tagged === "0-0" && previous === tagged)
      this.warn("forfeit-or-castling", "taking it for castling, as a * follows", previous, line);
    if (!isProse || result !== "*") this.tags.set("Result", tagged === "*" ? result : tagged);
    this.endLine = line;
  }

  private keep(token: Token): void {
    if (this.hasRoomFor(token.text.length, token.text, token.line)) this.tokens.push(token);
  }

  /** Counts characters against the game's size. */
  private hasRoomFor(length: number, token: string, line: number): boolean {
    this.length += length + 1;
    if (this.length <= MAX_GAME_LENGTH) return true;
    this.spoil("too-large", `a game may have ${MAX_GAME_LENGTH} characters`, token, line);
    return false;
  }
}
