// FEN's castling field. `K` and `Q` mean the outermost rook on that side of the king (X-FEN), and a
// file letter names a rook outright (Shredder-FEN, and X-FEN for an inner rook).
import { BLACK, type Color, KING, makePiece, ROOK, WHITE } from "../board/piece.js";
import type { Setup } from "../board/setup.js";
import { backRank, FILE_NAMES, fileOf, makeSquare, rankOf, type Square } from "../board/square.js";

/** The rook squares that a field names, or undefined if it is malformed. */
export function parseCastlingField(board: Uint8Array, field: string): Square[] | undefined {
  if (field === "-") return [];
  if (!/^[kqa-h]{1,4}$/i.test(field)) return undefined;
  const rooks = [...field].map((letter) => {
    const name = letter.toLowerCase();
    const color = letter === name ? BLACK : WHITE;
    if (name === "k" || name === "q") return outermostRook(board, color, name);
    return makeSquare(FILE_NAMES.indexOf(name), backRank(color));
  });
  return [...new Set(rooks)];
}

export function makeCastlingField({ board, castlingRooks }: Setup, shredder: boolean): string {
  const whiteThenKingside = (a: Square, b: Square) => rankOf(a) - rankOf(b) || b - a;
  const letters = castlingRooks.toSorted(whiteThenKingside).map((rook) => {
    const color = rankOf(rook) === 0 ? WHITE : BLACK;
    const side = SIDES.find((side) => !shredder && outermostRook(board, color, side) === rook);
    const letter = side ?? FILE_NAMES[fileOf(rook)];
    return color === WHITE ? letter.toUpperCase() : letter;
  });
  return letters.join("") || "-";
}

const SIDES = ["k", "q"] as const;

/** Falls back on the corner, so that an impossible right is kept for validation to report. */
function outermostRook(board: Uint8Array, color: Color, side: "k" | "q"): Square {
  const corner = makeSquare(side === "k" ? 7 : 0, backRank(color));
  const king = board.indexOf(makePiece(color, KING));
  if (rankOf(king) !== backRank(color)) return corner;
  for (let square = corner; square !== king; square += side === "k" ? -1 : 1) {
    if (board[square] === makePiece(color, ROOK)) return square;
  }
  return corner;
}
