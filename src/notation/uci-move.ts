import { castledKing } from "../board/castling.js";
import {
  CASTLING,
  dropOf,
  EN_PASSANT,
  encodeDrop,
  encodeMove,
  type Move,
  moveFrom,
  moveKind,
  moveTo,
  NO_MOVE,
  NORMAL,
  NULL_MOVE,
  promotionOf,
} from "../board/move.js";
import {
  BLACK,
  makePiece,
  parsePieceLetter,
  pieceLetter,
  type Role,
  roleOf,
} from "../board/piece.js";
import type { Position } from "../board/position.js";
import { fileOf, parseSquare, type Square, squareName } from "../board/square.js";

/**
 * Coordinates such as `e2e4` or `e7e8q`. Castling is the king's two steps from the standard
 * squares, and king-takes-rook from any others or under `chess960`.
 */
export function makeUciMove(move: Move, chess960 = false): string {
  if (move === NO_MOVE || move === NULL_MOVE) return "0000";
  if (dropOf(move) !== 0) return makeDrop(move);
  const from = moveFrom(move);
  let to = moveTo(move);
  if (moveKind(move) === CASTLING && !chess960 && isStandardCastling(from, to)) {
    to = castledKing(from, to);
  }
  const role = promotionOf(move);
  return squareName(from) + squareName(to) + (role ? pieceLetter(makePiece(BLACK, role)) : "");
}

/** Such as `N@f3`. SAN spells drops the same way. */
export const makeDrop = (move: Move): string =>
  `${pieceLetter(dropOf(move))}@${squareName(moveTo(move))}`;

/** The legal move that coordinates name, or `NO_MOVE`. Both spellings of castling are read. */
export function parseUciMove(position: Position, text: string): Move {
  const from = parseSquare(text.slice(0, 2));
  const to = parseSquare(text.slice(2, 4));
  if (text[1] === "@" && text.length === 4 && to !== undefined) {
    const piece = parsePieceLetter(text[0]);
    const drop = encodeDrop(roleOf(piece ?? 0), to);
    return piece !== undefined && position.isLegal(drop) ? drop : NO_MOVE;
  }
  if (from === undefined || to === undefined) return NO_MOVE;
  if (text.length === 4) return findMove(position, from, to, 0);
  const promotion = parsePieceLetter(text.slice(4));
  return promotion === undefined ? NO_MOVE : findMove(position, from, to, roleOf(promotion));
}

/** The legal move between two squares, or `NO_MOVE`. `promotion` is a role, or 0 for none. */
export function findMove(position: Position, from: Square, to: Square, promotion: Role): Move {
  if (promotion !== 0) {
    const move = encodeMove(from, to, promotion);
    return promotionOf(move) !== 0 && position.isLegal(move) ? move : NO_MOVE;
  }
  for (const kind of [NORMAL, EN_PASSANT, CASTLING]) {
    if (position.isLegal(encodeMove(from, to, kind))) return encodeMove(from, to, kind);
  }
  for (const rook of position.castlingRooks) {
    const isTwoSteps = rook >= 0 && Math.abs(to - from) === 2 && castledKing(from, rook) === to;
    const castling = encodeMove(from, rook, CASTLING);
    if (isTwoSteps && position.isLegal(castling)) return castling;
  }
  return NO_MOVE;
}

const isStandardCastling = (king: Square, rook: Square): boolean =>
  fileOf(king) === 4 && (fileOf(rook) === 0 || fileOf(rook) === 7);
