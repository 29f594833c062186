// Which of a set-up's castling and en passant rights its pieces bear out.
import { castlingRight } from "./castling.js";
import { BLACK, EMPTY, KING, makePiece, opposite, PAWN, ROOK, WHITE } from "./piece.js";
import type { Setup } from "./setup.js";
import { backRank, NO_SQUARE, pawnStep, rankOf, relativeRank, type Square } from "./square.js";

/** The rook square of each `CastlingRight` that the pieces bear out, or `NO_SQUARE`. */
export function possibleCastlingRooks({ board, castlingRooks }: Setup): Square[] {
  const rooks: Square[] = [NO_SQUARE, NO_SQUARE, NO_SQUARE, NO_SQUARE];
  for (const rook of castlingRooks) {
    const color = rankOf(rook) === 0 ? WHITE : BLACK;
    const king = board.indexOf(makePiece(color, KING));
    const atHome = rankOf(king) === backRank(color) && rankOf(rook) === backRank(color);
    if (atHome && board[rook] === makePiece(color, ROOK)) {
      rooks[castlingRight(color, king, rook)] = rook;
    }
  }
  return rooks;
}

/** The set-up's en passant square if a pawn can have just skipped it, or `NO_SQUARE`. */
export function possibleSkippedSquare({ board, turn, epSquare }: Setup): Square {
  const possible =
    epSquare !== NO_SQUARE &&
    relativeRank(turn, epSquare) === 5 &&
    board[epSquare] === EMPTY &&
    board[epSquare + pawnStep(turn)] === EMPTY &&
    board[epSquare - pawnStep(turn)] === makePiece(opposite(turn), PAWN);
  return possible ? epSquare : NO_SQUARE;
}
