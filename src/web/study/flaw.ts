// Reading the text of one game, and saying why that failed.
import { ChessError } from "../../board/errors.js";
import type { Game } from "../../game/tree.js";
import { PgnError } from "../../pgn/error.js";
import { parsePgn } from "../../pgn/reader.js";

/** Why a game could not be read. Lines are counted as in its file. */
export interface Flaw {
  reason: string;
  line: number;
  pgn: string;
  firstLine: number;
}

export function parseOneGame(pgn: string): Game {
  const games = parsePgn(pgn);
  if (games.length === 1) return games[0];
  throw new ChessError("invalid-pgn", `This text holds ${games.length} games, not one`);
}

export function flawOf(error: ChessError, pgn: string, firstLine: number): Flaw {
  const line = firstLine + (error instanceof PgnError ? error.line - 1 : 0);
  // The message counts games and lines from the start of this text alone.
  const reason = error.message.replace(/^Game \d+, line \d+/, `Line ${line}`);
  return { reason, line, pgn, firstLine };
}
