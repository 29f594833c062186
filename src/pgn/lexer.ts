// Splits PGN into tokens, a line at a time. It knows no chess, and not where one game ends.

export interface PgnTokens {
  tag(name: string, value: string): void;
  /** As it stood, white space and all. */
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

// Classes of ASCII characters, as bits. A letter is anything but a digit that a plain move can hold.
const DIGIT = 1;
const DOT = 2;
const LETTER = 4;
const OTHER = 8;
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[A-Za-z+#=-]/.test(character)) return LETTER;
  return /\d/.test(character) ? DIGIT : character === "." ? DOT : OTHER;
});

const SPACE_CODE = 32;
const SEMICOLON_CODE = 59;
const BRACKET_CODE = 91;
const BRACE_CODE = 123;

export class PgnLexer {
  /** Where in its line the token being reported starts. */
  column = 0;
  /** The text so far of a comment that runs over several lines. */
  private openComment: string | undefined;
  private lastLineWasBlank = false;

  constructor(private readonly tokens: PgnTokens) {}

  readLine(line: string): void {
    const followsBlank = this.lastLineWasBlank;
    this.lastLineWasBlank = line.trim() === "";
    this.column = 0;
    // One missing brace should not swallow the games after it.
    if (this.openComment !== undefined && followsBlank && /^\s*\[Event\s+".*"\]\s*$/.test(line))
      this.end();
    if (this.openComment !== undefined) this.readTokens(line, this.readComment(line, 0));
    else if (line[0] === "%" || line.startsWith("\uFEFF%"))
      this.tokens.escape(line.slice(line.indexOf("%") + 1));
    else this.readTokens(line, 0);
  }

  end(): void {
    if (this.openComment === undefined) return;
    this.tokens.fault("invalid-pgn", "the comment is never closed", `{${this.openComment}`);
    this.openComment = undefined;
  }

  private readTokens(line: string, start: number): void {
    const { length } = line;
    for (let at = start; at < length; ) {
      const code = line.charCodeAt(at);
      this.column = at;
      // Control characters count as space: DOS ended files with one.
      if (code <= 32 || (code > 126 && SPACE.test(line[at]))) at++;
      else if (code === BRACE_CODE) at = this.readComment(line, at + 1);
      else if (code === BRACKET_CODE) at = this.readTag(line, at);
      else if (code === SEMICOLON_CODE) {
        this.tokens.comment(line.slice(at + 1));
        return;
      } else at = this.readWord(line, at, code, length);
    }
  }

  /** Nearly every word is a move number or a plain move before a space, and needs no pattern. */
  private readWord(line: string, at: number, first: number, length: number): number {
    let classes = 0;
    let end = at;
    for (
      let code = first;
      code !== SPACE_CODE;
      code = ++end < length ? line.charCodeAt(end) : SPACE_CODE
    ) {
      classes |= code < CLASSES.length ? CLASSES[code] : OTHER;
      if (classes >= OTHER || (classes & (DOT | LETTER)) === (DOT | LETTER))
        return this.readOddWord(line, at);
    }
    if (classes & LETTER) this.tokens.word(line.slice(at, end));
    else if ((classes & DOT) === 0) return this.readOddWord(line, at);
    return end + 1;
  }

  private readOddWord(line: string, at: number): number {
    const afterNumber = matchAt(MOVE_NUMBER, line, at);
    if (afterNumber > at) return afterNumber;
    const end = matchAt(WORD, line, at);
    this.tokens.word(line.slice(at, end));
    return end;
  }

  private readComment(line: string, at: number): number {
    const close = line.indexOf("}", at);
    let text = close < 0 ? line.slice(at) : line.slice(at, close);
    if (this.openComment !== undefined) {
      text =
        this.openComment.length > MAX_COMMENT_LENGTH
          ? this.openComment
          : `${this.openComment} ${text}`;
    }
    this.openComment = close < 0 ? text : undefined;
    if (close < 0) return line.length;
    if (text.length <= MAX_COMMENT_LENGTH) this.tokens.comment(text);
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
