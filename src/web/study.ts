// The game on the board: reading one in, and describing its positions to the service.

import { Game, type GameNode } from "../game/tree.js";
import { Chess } from "../library/chess.js";
import { parsePgn } from "../pgn/reader.js";
import type { AnalysisJob } from "../service/api-types.js";
import { requireStandard } from "../variants/names.js";

/** Reads a FEN, or the games of a PGN. */
export function readGames(text: string): Game[] {
  const source = text.trim();
  if (source === "") throw new Error("Paste a FEN or a PGN first.");
  const games = /^[\w~]+\/[\w~]+\/[^\n]*$/.test(source)
    ? [Game.from(new Chess(source))]
    : parsePgn(source);
  if (games.length === 0) throw new Error("There is no game in that text.");
  requireStandard(games[0].variant);
  return games;
}

/** Only the moves since the last capture, pawn move or pass can matter to repetition. */
export function positionOf(node: GameNode): Pick<AnalysisJob, "fen" | "moves" | "chess960"> {
  const chess = node.position();
  const moves: string[] = [];
  while (
    moves.length < 100 &&
    chess.halfmoves > 0 &&
    (chess.lastMove()?.kind ?? "null") !== "null"
  ) {
    moves.unshift(chess.undo()?.uci as string);
  }
  return { fen: chess.fen(), moves, chess960: false };
}

/** "12." before White's move, and "12…" before Black's where it needs one. */
export function moveNumber(ply: number, isNeeded: boolean): string {
  const number = (ply >> 1) + 1;
  if (ply % 2 === 0) return `${number}.\u00a0`;
  return isNeeded ? `${number}…\u00a0` : "";
}

export const plyOf = (chess: Chess): number =>
  (chess.fullmoves - 1) * 2 + (chess.turn === "white" ? 0 : 1);
