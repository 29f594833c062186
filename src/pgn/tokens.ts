// What the lexer reads, and what it makes of it.
import type { WarningCode } from "./error.js";
import type { Tag } from "./tags.js";

export interface Line {
  text: string;
  /** Counted from 1. */
  number: number;
  /** How many bytes of the input come before it. */
  offset: number;
  byteLength: number;
}

export interface Spot {
  line: Line;
  column: number;
}

export interface PgnTokens {
  tag(tag: Tag): void;
  /** As it stood, white space and all. */
  comment(text: string): void;
  escape(text: string): void;
  /**
   * A move, a glyph, a result or a parenthesis. `ply` is what the move number before it claims:
   * 1 for `1.`, 2 for `1...` and 0 if it has none.
   */
  word(text: string, ply: number): void;
  badTag(text: string): void;
  /** Something that spoils the game which it is in. */
  fault(code: string, reason: string, token: string): void;
  /** The text that the last fault passed over ended in the game's result. */
  skippedResult(): void;
  warning(code: WarningCode, reason: string, token: string): void;
}

/** A token that may run on past its line. It holds the lines that it is given until it is sure. */
export interface OpenToken {
  /** Once the token has been reported, returns the lines that turned out not to be part of it. */
  add(line: Line): Spot[] | undefined;
  /** Reports the token, since no more lines will come. */
  giveUp(): Spot[];
}

/** The lines to read again, the first of them from `column`. */
export const resumeAt = (lines: Line[], column = 0): Spot[] =>
  lines.map((line, index) => ({ line, column: index === 0 ? column : 0 }));
