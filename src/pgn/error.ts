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

const MAX_TOKEN_SHOWN = 40;

export class PgnError extends ChessError implements PgnPlace {
  override name = "PgnError";
  readonly game: number;
  readonly line: number;
  readonly token: string;

  constructor(code: string, reason: string, { game, line, token }: PgnPlace) {
    const shown = token.slice(0, MAX_TOKEN_SHOWN);
    const place = `Game ${game}, line ${line}${token === "" ? "" : `, at "${shown}"`}`;
    super(code, `${place}: ${reason.replace(token, () => shown)}`);
    this.game = game;
    this.line = line;
    this.token = shown;
  }
}
