// What the opponent attacks. A move's promise depends on what it flees and what it risks.
import {
  antidiagonalAttacks,
  diagonalAttacks,
  fileAttacks,
  HI,
  kingAttacks,
  knightAttacks,
  LO,
  rankAttacks,
} from "../board/attacks.js";
import { east, forwardHi, forwardLo, HIGH, lowestBit, west } from "../board/bits.js";
import { OCCUPIED, SIDE } from "../board/board.js";
import { BISHOP, KNIGHT, opposite, PAWN, QUEEN, ROOK, type Role } from "../board/piece.js";
import type { Position } from "../board/position.js";
import type { Square } from "../board/square.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import type { Frame } from "./frame.js";

/** For each ply and role, both halves of the squares that a cheaper piece attacks. */
const threats = new Int32Array((MAX_PLY + 1) << 4);
/** In place of a role: the squares that any piece attacks. */
const ANY = 0;

export function findThreats(position: Position, { ply }: Frame): void {
  const sets = position.sets;
  const them = opposite(position.turn);
  const occupiedLo = sets[OCCUPIED];
  const occupiedHi = sets[HIGH + OCCUPIED];
  const pawnsLo = sets[PAWN] & sets[SIDE + them];
  const pawnsHi = sets[HIGH + PAWN] & sets[HIGH + SIDE + them];
  const aheadLo = forwardLo(them, pawnsLo, pawnsHi);
  const aheadHi = forwardHi(them, pawnsLo, pawnsHi);
  const byPawnsLo = west(aheadLo) | east(aheadLo);
  const byPawnsHi = west(aheadHi) | east(aheadHi);
  note(ply, KNIGHT, byPawnsLo, byPawnsHi);
  note(ply, BISHOP, byPawnsLo, byPawnsHi);

  let lo = byPawnsLo;
  let hi = byPawnsHi;
  for (let half = 0; half <= HIGH; half += HIGH) {
    const theirs = sets[half + SIDE + them];
    for (let bits = sets[half + KNIGHT] & theirs; bits !== 0; bits &= bits - 1) {
      const reach = knightAttacks(half + lowestBit(bits));
      lo |= LO[reach];
      hi |= HI[reach];
    }
    for (let bits = sets[half + BISHOP] & theirs; bits !== 0; bits &= bits - 1) {
      const a = diagonalAttacks(half + lowestBit(bits), occupiedLo, occupiedHi);
      const b = antidiagonalAttacks(half + lowestBit(bits), occupiedLo, occupiedHi);
      lo |= LO[a] | LO[b];
      hi |= HI[a] | HI[b];
    }
  }
  note(ply, ROOK, lo, hi);

  const king = kingAttacks(position.kingSquare(them));
  let byRoyalsLo = LO[king];
  let byRoyalsHi = HI[king];
  for (let half = 0; half <= HIGH; half += HIGH) {
    const theirs = sets[half + SIDE + them];
    for (let bits = sets[half + ROOK] & theirs; bits !== 0; bits &= bits - 1) {
      const a = rankAttacks(half + lowestBit(bits), occupiedLo, occupiedHi);
      const b = fileAttacks(half + lowestBit(bits), occupiedLo, occupiedHi);
      lo |= LO[a] | LO[b];
      hi |= HI[a] | HI[b];
    }
    for (let bits = sets[half + QUEEN] & theirs; bits !== 0; bits &= bits - 1) {
      const from = half + lowestBit(bits);
      const a = rankAttacks(from, occupiedLo, occupiedHi);
      const b = fileAttacks(from, occupiedLo, occupiedHi);
      const c = diagonalAttacks(from, occupiedLo, occupiedHi);
      const d = antidiagonalAttacks(from, occupiedLo, occupiedHi);
      byRoyalsLo |= LO[a] | LO[b] | LO[c] | LO[d];
      byRoyalsHi |= HI[a] | HI[b] | HI[c] | HI[d];
    }
  }
  note(ply, QUEEN, lo, hi);
  note(ply, ANY, lo | byRoyalsLo, hi | byRoyalsHi);
}

function note(ply: number, role: Role, lo: number, hi: number): void {
  threats[(ply << 4) | (role << 1)] = lo;
  threats[(ply << 4) | (role << 1) | 1] = hi;
}

/** 1 if a piece cheaper than `role` attacks `square`, else 0. */
export const dangerBit = ({ ply }: Frame, role: Role, square: Square): number =>
  (threats[(ply << 4) | (role << 1) | (square >> 5)] >> square) & 1;

/** 1 if the opponent attacks `square`, else 0. */
export const threatBit = (frame: Frame, square: Square): number => dangerBit(frame, ANY, square);

export function clearThreats(): void {
  threats.fill(0);
}
