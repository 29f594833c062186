import { ChessError } from "../board/errors.js";

export interface PgnPlace {
  /** Counted from 1. */
  game: number;
  line: number;
  token: string;
}

/** An error or a warning, before it is known which game of the input it is in. */
export interface Problem extends Omit<PgnPlace, "game"> {
  code: string;
  reason: string;
}

/** The names of the reader's guesses. Each has its line in docs/pgn.md. */
export type WarningCode =
  | "comment-between-games"
  | "doubtful-encoding"
  | "forfeit-or-castling"
  | "game-in-comment"
  | "illegal-position"
  | "missing-result"
  | "move-number"
  | "parted-tags"
  | "piece-letters"
  | "repeated-result"
  | "repeated-tag"
  | "result-conflict"
  | "setup-conflict"
  | "stray-brace"
  | "stray-text";

export interface Warning extends Problem {
  code: WarningCode;
}

const MAX_TOKEN_SHOWN = 40;

export class PgnError extends ChessError implements PgnPlace {
  override name = "PgnError";
  readonly game: number;
  readonly line: number;
  readonly token: string;

  constructor(code: string, reason: string, { game, line, token }: PgnPlace) {
    const shown = token.slice(0, MAX_TOKEN_SHOWN);
    const place = `Game ${game}, line ${line}${token === "" ? "" : `, at "${shown}"`}`;
    const message = `${place}: ${reason.replace(token, () => shown)}`;
    // A binary file must not ring the terminal's bell or move its cursor.
    super(code, message.replace(/(?!\t)\p{Cc}/gu, "\uFFFD"));
    this.game = game;
    this.line = line;
    this.token = shown;
  }
}
