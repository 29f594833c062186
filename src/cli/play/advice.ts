import { ChessError } from "../../board/errors.js";
import type { Chess } from "../../library/chess.js";
import type { Move } from "../../library/move.js";
import { parsePiece } from "../../library/pieces.js";
import { isSquare } from "../../library/squares.js";

export const HELP = `Type a move as SAN (e4, Nf3, O-O, e8=Q) or as coordinates (g1f3), or one of:
  moves        list the legal moves
  hint         ask the engine
  undo         take back your last move
  save [FILE]  write the game as PGN
  resign       give up
  quit         leave`;

export const listMoves = (chess: Chess, moves: Move[]): string =>
  moves
    .map((move) => chess.san(move))
    .sort()
    .join(" ");

/** Why a move was refused, and what the piece that was probably meant can do. */
export function explainRefusal(chess: Chess, text: string, error: unknown): string {
  const code = error instanceof ChessError ? error.code : "";
  if (code === "ambiguous-move") return `${(error as ChessError).message}.`;
  if (code === "invalid-san")
    return `"${text}" is not a move or a command. Try ${chess.san(chess.moves()[0])}, or type help.`;
  if (chess.isCheck()) return `You are in check. You can play: ${listMoves(chess, chess.moves())}`;
  if (/^[O0o]/.test(text)) return "You cannot castle that way now.";

  const from = text.slice(0, 2);
  const piece = isSquare(from) && text.length >= 4 ? chess.get(from) : undefined;
  const role = piece?.role ?? (/^[NBRQKnrqk]/.test(text) ? parsePiece(text[0]).role : "pawn");
  const moves = chess.moves(piece && isSquare(from) ? { from } : { role });
  if (piece && piece.color !== chess.turn) return `The ${role} on ${from} is not yours.`;
  return `${text} is not legal here. ${moves.length > 0 ? `Legal ${role} moves: ${listMoves(chess, moves)}` : `That ${role} cannot move.`}`;
}
