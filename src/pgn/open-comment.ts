// Finds the end of a comment that has several lines or holds a brace.
//
// By the standard it ends at the first `}`. But people nest comments, and they forget to close them,
// and then that `}` is another game's. Only what follows can tell, so lines are held until it does.
import { MAX_COMMENT_LENGTH } from "./limits.js";
import { endsInResult } from "./results.js";
import { endOfTags } from "./tags.js";
import { type Line, type OpenToken, type PgnTokens, resumeAt, type Spot } from "./tokens.js";

/** Any deeper and the braces are taken for text, which bounds how often a line is read again. */
const MAX_DEPTH = 4;

const FIRST_MOVE = /^\s*1(?:\.\s*|\s+)\S?[a-h][1-4]/;
const LINE_NOTE = /^\s*[;%]/;
/** A comment, or a tag however damaged, but not a command such as `[%clk]`. */
const COMMENT_OR_TAG = /^\s*(?:\{|\[(?!%))/;

/** Whether a `}` is in a comment to the end of the line, an escape or a tag's value. */
const isBraceHidden = (text: string, column: number): boolean =>
  /(?:^|\s);|^%/.test(text.slice(0, column)) || column < endOfTags(text);

export function reportComment(text: string, tokens: PgnTokens): void {
  if (text.length <= MAX_COMMENT_LENGTH) tokens.comment(text);
  else reportTooLong(`{${text}`, tokens);
}

function reportTooLong(opening: string, tokens: PgnTokens): void {
  tokens.fault("too-large", `a comment may have ${MAX_COMMENT_LENGTH} characters`, opening);
}

/** A `}` in the held lines. */
interface Close {
  index: number;
  column: number;
}

export class OpenComment implements OpenToken {
  private lines: Line[] = [];
  private length = 0;
  private depth = 1;
  private firstClose: Close | undefined;
  /** The first held line at which another game seems to start. */
  private nextGame: number | undefined;
  /** Whether tags or a result show it. A first move or a note after a blank line is only a hint. */
  private isNextGameSure = false;
  /** Whether a result, a blank line and tags stand there, as in no comment that quotes a game. */
  private hasGameEnded = false;
  private isResultSkipped = false;
  private followsBlank = false;
  private followsResult = false;

  constructor(
    private readonly start: Spot,
    private readonly tokens: PgnTokens,
  ) {}

  add(line: Line): Spot[] | undefined {
    const isFirst = line === this.start.line;
    const from = isFirst ? this.start.column + 1 : 0;
    // Of a comment that is already too long, only the end is wanted.
    if (this.isTooLong) this.lines = this.lines.slice(-1);
    this.lines.push(line);
    if (!isFirst) this.watchForNextGame(line.text);
    if (this.hasGameEnded) return this.giveUp();
    if (this.nextGame !== undefined && (this.firstClose || this.isTooLong)) return this.giveUp();
    const rest = this.matchBraces(line.text, from);
    if (rest) return rest;
    this.length += line.text.length - from + 1;
    this.followsBlank = line.text.trim() === "";
    if (!this.followsBlank) this.followsResult = endsInResult(line.text);
    const hasOtherEnd = this.firstClose || this.nextGame !== undefined;
    return this.isTooLong && hasOtherEnd ? this.giveUp() : undefined;
  }

  giveUp(): Spot[] {
    if (this.firstClose) return this.closeAt(this.firstClose);
    this.tokens.fault("invalid-pgn", "the comment is never closed", this.opening);
    if (this.isResultSkipped) this.tokens.skippedResult();
    return this.nextGame === undefined ? [] : resumeAt(this.lines.slice(this.nextGame));
  }

  private get isTooLong(): boolean {
    return this.length > MAX_COMMENT_LENGTH;
  }

  private get opening(): string {
    return this.start.line.text.slice(this.start.column);
  }

  private watchForNextGame(text: string): void {
    const { followsBlank, followsResult } = this;
    const mayStartGame = FIRST_MOVE.test(text) || (followsBlank && LINE_NOTE.test(text));
    const opensGame = followsBlank && COMMENT_OR_TAG.test(text);
    const hasTags = endOfTags(text) > 0;
    const isSure = hasTags || (followsResult && (mayStartGame || opensGame));
    if (!isSure && !(followsBlank && mayStartGame)) return;
    this.isNextGameSure ||= isSure;
    if (this.nextGame === undefined) this.isResultSkipped = followsResult;
    // The blank line goes back too, to set the games apart.
    this.nextGame ??= this.lines.length - (followsBlank ? 2 : 1);
    const isSetApart = this.lines[this.nextGame].text.trim() === "";
    this.hasGameEnded = hasTags && this.isResultSkipped && isSetApart;
  }

  private matchBraces(text: string, from: number): Spot[] | undefined {
    const marks = /[{}]|(?<=^|\s);|^%/g;
    marks.lastIndex = from;
    for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
      const rest = this.takeMark(mark[0], text, mark.index);
      if (rest) return rest;
    }
    return undefined;
  }

  private takeMark(mark: string, text: string, column: number): Spot[] | undefined {
    const isInNextGame = this.nextGame !== undefined;
    if (mark === "{") {
      const isTooDeep = ++this.depth > MAX_DEPTH && this.firstClose;
      return isInNextGame || isTooDeep ? this.giveUp() : undefined;
    }
    // After the standard's end, a `;` or `%` makes the braces in the rest of the line mere text.
    if (mark !== "}") return this.firstClose && this.giveUp();
    if (this.isNextGameSure && isBraceHidden(text, column)) return this.giveUp();
    const close = { index: this.lines.length - 1, column };
    this.firstClose ??= close;
    return --this.depth === 0 || isInNextGame || this.isTooLong ? this.closeAt(close) : undefined;
  }

  private closeAt({ index, column }: Close): Spot[] {
    const { lines, tokens, opening } = this;
    const rest = resumeAt(lines.slice(index), column + 1);
    if (lines[0] !== this.start.line) {
      reportTooLong(opening, tokens);
      return rest;
    }
    const held = lines.slice(0, index).map(({ text }) => text);
    const whole = [...held, lines[index].text.slice(0, column)].join(" ");
    const text = whole.slice(this.start.column + 1);
    reportComment(text, tokens);
    const end = `the comment is read to the } on line ${lines[index].number}`;
    if (text.includes("{")) tokens.warning("stray-brace", `${end}, and holds a {`, opening);
    if (this.isNextGameSure && index === lines.length - 1)
      tokens.warning("game-in-comment", `${end}, and seems to hold a game`, opening);
    return rest;
  }
}
