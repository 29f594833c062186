import { FIFTY_MOVE_PLIES, occurrences } from "../board/draws.js";
import { hasLegalMove, legalMoves } from "../board/move-list.js";
import * as board from "../board/piece.js";
import type { Position } from "../board/position.js";
import { COLORS, type Color } from "./pieces.js";

export type DrawClaim = "threefold-repetition" | "fifty-moves";

export interface Outcome {
  reason:
    | "checkmate"
    | "stalemate"
    | "insufficient-material"
    | "fivefold-repetition"
    | "seventy-five-moves"
    | "variant"
    | DrawClaim;
  /** Null in a draw. */
  winner: Color | null;
  result: "1-0" | "0-1" | "1/2-1/2";
}

const SEVENTY_FIVE_MOVE_PLIES = 150;

export function makeOutcome(reason: Outcome["reason"], winner: board.Color | null = null): Outcome {
  if (winner === null) return { reason, winner, result: "1/2-1/2" };
  return { reason, winner: COLORS[winner], result: winner === board.WHITE ? "1-0" : "0-1" };
}

/** How the game has ended with nobody claiming anything. Mate outranks the counting rules. */
export function outcomeOf(position: Position): Outcome | undefined {
  const end = position.variantEnd();
  if (end) return makeOutcome("variant", end.winner);
  if (!hasLegalMove(position)) {
    return position.state.inCheck
      ? makeOutcome("checkmate", board.opposite(position.turn))
      : makeOutcome("stalemate");
  }
  if (position.cannotWin(board.WHITE) && position.cannotWin(board.BLACK))
    return makeOutcome("insufficient-material");
  if (position.state.halfmoves >= SEVENTY_FIVE_MOVE_PLIES) return makeOutcome("seventy-five-moves");
  return occurrences(position) >= 5 ? makeOutcome("fivefold-repetition") : undefined;
}

const CLAIMS: [DrawClaim, (position: Position) => boolean][] = [
  ["threefold-repetition", (position) => occurrences(position) >= 3],
  [
    "fifty-moves",
    (position) => position.state.halfmoves >= FIFTY_MOVE_PLIES && hasLegalMove(position),
  ],
];

/** What the side to move may claim, now or by announcing the move that will bring it about. */
export function drawClaimsOf(position: Position): DrawClaim[] {
  const moves = legalMoves(position);
  const holdsSoon = (holds: (position: Position) => boolean) =>
    moves.some((move) => {
      position.make(move);
      const result = holds(position);
      position.unmake();
      return result;
    });
  return CLAIMS.filter(([, holds]) => holds(position) || holdsSoon(holds)).map(([claim]) => claim);
}
