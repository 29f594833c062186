// Pawnless endings that a network judges badly: to it, every won position looks equally won.
import { DARK_SQUARES, HIGH } from "../board/bits.js";
import { OCCUPIED, SIDE } from "../board/board.js";
import { isDeadMaterial } from "../board/draws.js";
import {
  BISHOP,
  BLACK,
  type Color,
  KNIGHT,
  opposite,
  PAWN,
  QUEEN,
  ROOK,
  WHITE,
} from "../board/piece.js";
import type { Position } from "../board/position.js";
import { fileOf, rankOf, type Square } from "../board/square.js";

export const NOT_KNOWN = -1 << 20;

const KNOWN_WIN = 2600;

/** The score of a position with no pawns for the side to move, or `NOT_KNOWN`. */
export function pawnlessScore(position: Position): number {
  const majors = position.count(ROOK) + position.count(QUEEN);
  const whitePieces = position.count(SIDE + WHITE);
  const blackPieces = position.count(SIDE + BLACK);
  if ((majors === 0 && whitePieces <= 2 && blackPieces <= 2) || isDeadMaterial(position)) return 0;
  if (whitePieces > 1 && blackPieces > 1) return NOT_KNOWN;
  if (position.count(OCCUPIED) === 4 && position.count(KNIGHT) === 2) return 0;
  const winner = whitePieces > 1 ? WHITE : BLACK;
  const score = huntScore(position, winner, majors);
  return position.turn === winner ? score : 0 - score;
}

export const hasPawns = ({ sets }: Position): boolean => (sets[PAWN] | sets[HIGH + PAWN]) !== 0;

/** Rewards driving a bare king to where it can be mated, with the other king close behind. */
function huntScore(position: Position, winner: Color, majors: number): number {
  const hunter = position.kingSquare(winner);
  const prey = position.kingSquare(opposite(winner));
  const gap = Math.abs(fileOf(hunter) - fileOf(prey)) + Math.abs(rankOf(hunter) - rankOf(prey));
  const material = position.count(OCCUPIED) * 200 + majors * 300 + position.count(QUEEN) * 400;
  const needsBishopsCorner = majors === 0 && position.count(BISHOP) === 1;
  const cornered = needsBishopsCorner
    ? nearBishopsCorner(position, prey) * 90
    : offCentre(prey) * 20;
  return KNOWN_WIN + material + cornered - gap * 14;
}

const offCentre = (square: Square): number =>
  Math.abs(2 * fileOf(square) - 7) + Math.abs(2 * rankOf(square) - 7);

/** From 0 on the long diagonal between the two safe corners to 7 in a mating corner. */
function nearBishopsCorner({ sets }: Position, square: Square): number {
  const isDark = ((sets[BISHOP] | sets[HIGH + BISHOP]) & DARK_SQUARES) !== 0;
  return Math.abs(rankOf(square) - (isDark ? 7 - fileOf(square) : fileOf(square)));
}
