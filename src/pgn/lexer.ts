// Splits PGN into tokens, a line at a time. It knows no chess, and not where one game ends.
import { isLeading } from "./glyphs.js";
import { OpenComment, reportComment } from "./open-comment.js";
import { OpenTag } from "./open-tag.js";
import { SCORE } from "./results.js";
import { isUnfinishedTag, parseTag } from "./tags.js";
import type { Line, OpenToken, PgnTokens, Spot } from "./tokens.js";

const MOVE_NUMBER = /\d*[.…]+|[1-9]\d*(?=[\s{]|$)/y;
const WORD =
  /\(=\)|[()]|\*+|[!?‼⁇⁉⁈]+|\$\d*|[^\s{}()[\];,$*!?‼⁇⁉⁈]+(?:(?<=[18])\([A-Z]\)[+#]?)?|\S/y;
const MARK_BEFORE_NUMBER = /[^\s\d$]{1,2}(?=[1-9]\d*[.…])/y;
const ANY_SCORE = /* @__PURE__ */ new RegExp(SCORE, "y");
/** As in `Qh4#0-1`. */
const MOVE_BEFORE_SCORE = /* @__PURE__ */ (() =>
  new RegExp(`\\S{0,8}?(?:[a-h][1-8]|O-O|0-0)[^\\s\\d]{0,4}?(?=${SCORE.source})`, "y"))();
/** What is left of a tag that has lost its opening bracket. */
const TAIL_OF_TAG = /^[^[{;%]*"\s*\]\s*$/;

/** Where a match at `at` ends, or `at` if there is none. */
function matchAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

const SPACE = 32;
const HASH = 35;
const PERCENT = 37;
const PLUS = 43;
const COMMA = 44;
const DOT = 46;
const ZERO = 48;
const SEMICOLON = 59;
const OPEN_BRACKET = 91;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

/** The end of a line reads as a space. */
const codeAt = (text: string, at: number) => (at < text.length ? text.charCodeAt(at) : SPACE);
const isDigit = (code: number) => code >= ZERO && code < ZERO + 10;
const isLetter = (code: number) => (code | 32) >= 97 && (code | 32) <= 122;
/** Control characters count: DOS ended files with one. So do commas, and spaces of no width. */
const isSpace = (code: number) =>
  code <= SPACE || code === COMMA || (code > 126 && /[\s\u200B]/.test(String.fromCharCode(code)));

export class PgnLexer {
  /** Where the token being reported starts. A word starts at its move number. */
  line: Line = { text: "", number: 0, offset: 0, byteLength: 0 };
  column = 0;
  /** Goes up at each blank line that is not within a token. */
  paragraph = 0;
  /** What the last move number claims, until a word takes it. */
  private ply = 0;
  private lastTagLine = -1;
  private open: OpenToken | undefined;
  /** Lines that an open token gave back, with the next to read at the end. */
  private readonly backlog: Spot[] = [];

  constructor(private readonly tokens: PgnTokens) {}

  readLine(line: Line): void {
    this.read(line, 0);
    this.readBacklog();
  }

  /** Settles any token that is still open. */
  flush(): void {
    while (this.open) {
      this.close(this.open.giveUp());
      this.readBacklog();
    }
  }

  private readBacklog(): void {
    for (let spot = this.backlog.pop(); spot; spot = this.backlog.pop())
      this.read(spot.line, spot.column);
  }

  private close(rest: Spot[] | undefined): void {
    if (!rest) return;
    this.open = undefined;
    for (const spot of rest.reverse()) this.backlog.push(spot);
  }

  private read(line: Line, column: number): void {
    if (this.open) {
      this.close(this.open.add(line));
      return;
    }
    this.line = line;
    this.column = column;
    const { text } = line;
    const first = codeAt(text, 0);
    if (column > 0 || first === OPEN_BRACKET) this.readTokens(text, column);
    else if (text.trim() === "") this.paragraph++;
    else if (first === PERCENT || text.startsWith("\uFEFF%"))
      this.tokens.escape(text.slice(text.indexOf("%") + 1));
    else if (this.lastTagLine === line.number - 1 && TAIL_OF_TAG.test(text)) this.badTag(text);
    else this.readTokens(text, 0);
  }

  private readTokens(text: string, start: number): void {
    let followsNumber = false;
    for (let at = start; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (isSpace(code)) {
        at++;
        continue;
      }
      if (!followsNumber) this.column = at;
      if (isLetter(code)) at = this.readMove(text, at);
      else if (isDigit(code)) at = this.readNumber(text, at);
      else at = this.readSign(text, at, code);
      followsNumber = this.ply > 0 && code !== OPEN_BRACE;
    }
  }

  /** Nearly every word is a plain move before a space, and needs no pattern. */
  private readMove(text: string, at: number): number {
    let end = at + 1;
    let code = codeAt(text, end);
    while (isLetter(code) || isDigit(code)) code = codeAt(text, ++end);
    if (code === PLUS || code === HASH) code = codeAt(text, ++end);
    if (code === SPACE) return this.word(text, at, end) + 1;
    return text.startsWith("O-O ", at) ? this.word(text, at, at + 3) : this.readOddWord(text, at);
  }

  private readNumber(text: string, at: number): number {
    let number = 0;
    let end = at;
    for (let code = codeAt(text, end); isDigit(code); code = codeAt(text, ++end))
      number = number * 10 + code - ZERO;
    const afterDigits = end;
    while (codeAt(text, end) === DOT) end++;
    if (number === 0 || end === afterDigits) return this.readOddWord(text, at);
    this.ply = end - afterDigits === 1 ? number * 2 - 1 : number * 2;
    return end;
  }

  private readSign(text: string, at: number, code: number): number {
    if (code === OPEN_BRACE) return this.readComment(text, at);
    if (code === OPEN_BRACKET) return this.readTag(text, at);
    if (code === SEMICOLON) {
      this.tokens.comment(text.slice(at + 1));
      return text.length;
    }
    if (code !== CLOSE_BRACE) return this.readOddWord(text, at);
    this.tokens.warning("stray-brace", "skipping a brace that closes no comment", "}");
    return at + 1;
  }

  private readOddWord(text: string, at: number): number {
    const afterScore = matchAt(ANY_SCORE, text, at);
    if (afterScore > at) return this.word(text, at, afterScore);
    const afterNumber = matchAt(MOVE_NUMBER, text, at);
    if (afterNumber > at) {
      this.takeOddNumber(text.slice(at, afterNumber));
      return afterNumber;
    }
    const afterMark = matchAt(MARK_BEFORE_NUMBER, text, at);
    if (afterMark > at && isLeading(text.slice(at, afterMark))) {
      // `⌓2. Nf3` says what `2. ⌓Nf3` does.
      const next = this.readNumber(text, afterMark);
      this.word(text, at, afterMark);
      return next;
    }
    const end = matchAt(WORD, text, at);
    const afterMove = matchAt(MOVE_BEFORE_SCORE, text, at);
    return this.word(text, at, afterMove > at ? Math.min(afterMove, end) : end);
  }

  /** Such as `1`, `1…`, or the dots alone of `1. ... e5`. */
  private takeOddNumber(text: string): void {
    const number = Number.parseInt(text, 10) || Math.ceil(this.ply / 2);
    if (number > 0) this.ply = /\.\.|…/.test(text) ? number * 2 : number * 2 - 1;
  }

  private word(text: string, at: number, end: number): number {
    this.tokens.word(text.slice(at, end), this.ply);
    this.ply = 0;
    return end;
  }

  private readComment(text: string, at: number): number {
    const close = text.indexOf("}", at);
    const comment = close < 0 ? undefined : text.slice(at + 1, close);
    if (comment !== undefined && !comment.includes("{")) {
      reportComment(comment, this.tokens);
      return close + 1;
    }
    this.open = new OpenComment({ line: this.line, column: at }, this.tokens);
    this.close(this.open.add(this.line));
    return text.length;
  }

  private readTag(text: string, at: number): number {
    this.column = at;
    this.ply = 0;
    const tag = parseTag(text, at);
    if (tag) {
      this.lastTagLine = this.line.number;
      this.tokens.tag(tag);
      return at + tag.length;
    }
    if (!isUnfinishedTag(text.slice(at))) this.badTag(text.slice(at));
    else this.open = new OpenTag({ line: this.line, column: at }, this.tokens);
    return text.length;
  }

  private badTag(text: string): void {
    this.lastTagLine = this.line.number;
    this.tokens.badTag(text);
  }
}
