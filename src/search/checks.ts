// Which moves give check, without making them. Discovered checks are too rare to be worth finding.
import { attacks } from "../board/attackers.js";
import {
  antidiagonalAttacks,
  diagonalAttacks,
  fileAttacks,
  HI,
  knightAttacks,
  LO,
  pawnAttacks,
  rankAttacks,
} from "../board/attacks.js";
import { HIGH } from "../board/bits.js";
import { OCCUPIED } from "../board/board.js";
import { type Move, moveFrom, moveTo } from "../board/move.js";
import { BISHOP, KNIGHT, opposite, PAWN, QUEEN, ROOK, type Role } from "../board/piece.js";
import type { Square } from "../board/square.js";
import { position } from "./thread.js";

export function givesCheck(move: Move): boolean {
  const king = position.kingSquare(opposite(position.turn));
  return attacks(position, position.squares[moveFrom(move)], moveTo(move), king);
}

/** For each role, both halves of the squares that it gives check from. */
const checkSquares = new Int32Array(32);

/** Prepares `checkBit`, which is the cheaper way to ask about many moves. */
export function findCheckSquares(): void {
  const them = opposite(position.turn);
  const king = position.kingSquare(them);
  const lo = position.sets[OCCUPIED];
  const hi = position.sets[HIGH + OCCUPIED];
  const pawn = pawnAttacks(them, king);
  const knight = knightAttacks(king);
  const diagonal = diagonalAttacks(king, lo, hi);
  const antidiagonal = antidiagonalAttacks(king, lo, hi);
  const rank = rankAttacks(king, lo, hi);
  const file = fileAttacks(king, lo, hi);
  const bishopLo = LO[diagonal] | LO[antidiagonal];
  const bishopHi = HI[diagonal] | HI[antidiagonal];
  const rookLo = LO[rank] | LO[file];
  const rookHi = HI[rank] | HI[file];
  note(PAWN, LO[pawn], HI[pawn]);
  note(KNIGHT, LO[knight], HI[knight]);
  note(BISHOP, bishopLo, bishopHi);
  note(ROOK, rookLo, rookHi);
  note(QUEEN, bishopLo | rookLo, bishopHi | rookHi);
}

function note(role: Role, lo: number, hi: number): void {
  checkSquares[role << 1] = lo;
  checkSquares[(role << 1) | 1] = hi;
}

/** 1 if `role` gives check from `square`, else 0. */
export const checkBit = (role: Role, square: Square): number =>
  (checkSquares[(role << 1) | (square >> 5)] >> square) & 1;
