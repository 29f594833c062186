import { HIGH } from "./bits.js";
import { Board, OCCUPIED, SIDE } from "./board.js";
import { castlingRight } from "./castling.js";
import { BLACK, type Color, EMPTY, KING, makePiece, opposite, PAWN, ROOK, WHITE } from "./piece.js";
import type { Setup } from "./setup.js";
import {
  backRank,
  NO_SQUARE,
  pawnStep,
  rankOf,
  relativeRank,
  type Square,
  squareName,
} from "./square.js";

export type SetupProblemCode =
  | "missing-king"
  | "too-many-kings"
  | "too-many-pieces"
  | "pawn-on-back-rank"
  | "opposite-check"
  | "bad-castling-rights"
  | "bad-en-passant";

export interface SetupProblem {
  code: SetupProblemCode;
  message: string;
  /** False when the position can be played once the impossible right is dropped. */
  fatal: boolean;
}

const MAX_PIECES_A_SIDE = 16;
const COLOR_NAMES = ["White", "Black"];

/** Everything that keeps a set-up from being a playable position just as it stands. */
export function setupProblems(setup: Setup): SetupProblem[] {
  const problems: SetupProblem[] = [];
  const refuse = (code: SetupProblemCode, message: string) =>
    problems.push({ code, message, fatal: true });
  const warn = (code: SetupProblemCode, message: string) =>
    problems.push({ code, message, fatal: false });
  const board = new Board();
  board.fill(setup.board);

  for (const color of [WHITE, BLACK] as const) {
    const name = COLOR_NAMES[color];
    const king = setup.board.indexOf(makePiece(color, KING));
    const pieces = board.count(SIDE + color);
    if (king < 0) refuse("missing-king", `${name} has no king`);
    else if (king !== setup.board.lastIndexOf(makePiece(color, KING))) {
      refuse("too-many-kings", `${name} has more than one king`);
    } else if (color !== setup.turn && isExposed(board, king, setup.turn)) {
      refuse("opposite-check", `${name} is in check but it is not ${name}'s move`);
    }
    if (pieces > MAX_PIECES_A_SIDE) {
      refuse("too-many-pieces", `${name} has ${pieces} pieces; the most is ${MAX_PIECES_A_SIDE}`);
    }
  }
  for (let file = 0; file < 8; file++) {
    for (const square of [file, 56 + file]) {
      if ((setup.board[square] & 7) !== PAWN) continue;
      refuse("pawn-on-back-rank", `a pawn stands on ${squareName(square)}, on a back rank`);
    }
  }
  const possibleRooks = possibleCastlingRooks(setup);
  for (const rook of setup.castlingRooks) {
    if (possibleRooks.includes(rook)) continue;
    warn("bad-castling-rights", `castling with a rook on ${squareName(rook)} is impossible`);
  }
  if (setup.epSquare !== possibleSkippedSquare(setup)) {
    warn("bad-en-passant", `no pawn can have just skipped ${squareName(setup.epSquare)}`);
  }
  return problems;
}

function isExposed(board: Board, king: Square, by: Color): boolean {
  return board.isAttacked(king, by, board.sets[OCCUPIED], board.sets[HIGH + OCCUPIED]);
}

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
