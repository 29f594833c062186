import { FIFTY_MOVE_PLIES, occurrences } from "../board/draws.js";
import type { Move } from "../board/move.js";
import { hasLegalMove, legalMoves } from "../board/move-list.js";
import type { Position } from "../board/position.js";
import { bookMoves, chooseByWeight, type EntrySource } from "../book/lookup.js";
import type { AnalysisRequest } from "./types.js";

/** The book's choice among `candidates`, or undefined if the engine should search. */
export function chooseBookMove(
  book: EntrySource,
  position: Position,
  candidates: Move[],
  { depth = Infinity, bestMove }: NonNullable<AnalysisRequest["book"]>,
): Move | undefined {
  if ((position.gamePly >> 1) + 1 > depth) return undefined;
  const moves = bookMoves(book, position).filter(({ move }) => candidates.includes(move));
  const move = (bestMove ? moves[0] : chooseByWeight(moves))?.move;
  // A book knows positions and not the game, so only the search can say whether a draw is welcome.
  return move === undefined || after(position, move, headsForDraw) ? undefined : move;
}

/** Whether the position is a repeat or a draw, or the side to move can make it a draw. */
function headsForDraw(position: Position): boolean {
  if (occurrences(position) > 1 || isDraw(position)) return true;
  return legalMoves(position).some((reply) => after(position, reply, isDraw));
}

function isDraw(position: Position): boolean {
  if (!hasLegalMove(position)) return !position.state.inCheck;
  return occurrences(position) >= 3 || position.state.halfmoves >= FIFTY_MOVE_PLIES;
}

function after(position: Position, move: Move, test: (position: Position) => boolean): boolean {
  position.make(move);
  const holds = test(position);
  position.unmake();
  return holds;
}
