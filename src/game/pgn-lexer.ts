// Splits PGN into tokens, a line at a time. It knows no chess, and not where one game ends.

export interface PgnTokens {
  tag(name: string, value: string): void;
  comment(text: string): void;
  escape(text: string): void;
  /** A move, a glyph, a result or a parenthesis. Move numbers are dropped. */
  word(text: string): void;
  fault(code: string, reason: string, token: string): void;
}

export const MAX_COMMENT_LENGTH = 1 << 20;

const TAG = /\[\s*([A-Za-z0-9][\w+#=:.-]*)\s*"((?:[^"\\]|\\.)*)"\s*\]/y;
/** For values with quotes or backslashes that nobody escaped: up to the line's last `"]`. */
const LOOSE_TAG = /\[\s*([A-Za-z0-9][\w+#=:.-]*)\s*["“”](.*)["“”]\s*\]/y;
const MOVE_NUMBER = /\d*[.…]+|[1-9]\d*(?=[\s{]|$)/y;
const WORD = /[()*]|[!?‼⁇⁉⁈]+|\$\d*|[^\s{}()[\];$*!?‼⁇⁉⁈]+|\S/y;
const SPACE = /\s/;

function matchAt(pattern: RegExp, line: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(line) ? pattern.lastIndex : at;
}

export const tidyComment = (text: string): string =>
  (/\s\s|[^\S ]/.test(text) ? text.replace(/\s+/g, " ") : text).trim();

export class PgnLexer {
  /** Where in its line the token being reported starts. */
  column = 0;
  /** The text so far of a comment that runs over several lines. */
  private openComment: string | undefined;
  private lastLineWasBlank = false;

  constructor(private readonly tokens: PgnTokens) {}

  readLine(line: string): void {
    const startsGame = this.lastLineWasBlank && /^\s*\[Event\s+".*"\]\s*$/.test(line);
    this.lastLineWasBlank = line.trim() === "";
    this.column = 0;
    // One missing brace should not swallow the games after it.
    if (startsGame) this.end();
    if (this.openComment !== undefined) this.readTokens(line, this.readComment(line, 0));
    else if (/^\uFEFF?%/.test(line)) this.tokens.escape(line.slice(line.indexOf("%") + 1));
    else this.readTokens(line, 0);
  }

  end(): void {
    if (this.openComment === undefined) return;
    this.tokens.fault("invalid-pgn", "the comment is never closed", `{${this.openComment}`);
    this.openComment = undefined;
  }

  private readTokens(line: string, start: number): void {
    for (let at = start; at < line.length; ) {
      const code = line.charCodeAt(at);
      this.column = at;
      // Control characters count as space: DOS ended files with one.
      if (code <= 32 || (code > 126 && SPACE.test(line[at]))) at++;
      else if (line[at] === "{") at = this.readComment(line, at + 1);
      else if (line[at] === "[") at = this.readTag(line, at);
      else if (line[at] === ";") {
        this.tokens.comment(tidyComment(line.slice(at + 1)));
        return;
      } else at = this.readWord(line, at, code);
    }
  }

  private readWord(line: string, at: number, code: number): number {
    const afterNumber = code <= 57 || line[at] === "…" ? matchAt(MOVE_NUMBER, line, at) : at;
    if (afterNumber > at) return afterNumber;
    const end = matchAt(WORD, line, at);
    this.tokens.word(line.slice(at, end));
    return end;
  }

  private readComment(line: string, at: number): number {
    const close = line.indexOf("}", at);
    const before = this.openComment === undefined ? "" : `${this.openComment} `;
    const text =
      before.length > MAX_COMMENT_LENGTH
        ? before
        : before + line.slice(at, close < 0 ? undefined : close);
    this.openComment = close < 0 ? text : undefined;
    if (close < 0) return line.length;
    if (text.length <= MAX_COMMENT_LENGTH) this.tokens.comment(tidyComment(text));
    else
      this.tokens.fault(
        "too-large",
        `a comment may have ${MAX_COMMENT_LENGTH} characters`,
        `{${text}`,
      );
    return close + 1;
  }

  private readTag(line: string, at: number): number {
    TAG.lastIndex = at;
    LOOSE_TAG.lastIndex = at;
    const match = TAG.exec(line) ?? LOOSE_TAG.exec(line);
    if (!match) {
      this.tokens.fault("invalid-tag", 'a tag looks like [Name "value"]', line.slice(at));
      return line.length;
    }
    const [whole, name, value] = match;
    this.tokens.tag(name, value.includes("\\") ? value.replace(/\\(["\\])/g, "$1") : value);
    return at + whole.length;
  }
}
