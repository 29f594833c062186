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
import { BISHOP, KNIGHT, opposite, PAWN, QUEEN, ROOK } from "../board/piece.js";
import type { Position } from "../board/position.js";
import type { Frame } from "./frame.js";

/** Notes every square that the opponent attacks. A move's history depends on what it flees or risks. */
export function findThreats(position: Position, frame: Frame): void {
  const sets = position.sets;
  const them = opposite(position.turn);
  const occupiedLo = sets[OCCUPIED];
  const occupiedHi = sets[HIGH + OCCUPIED];
  const pawnsLo = sets[PAWN] & sets[SIDE + them];
  const pawnsHi = sets[HIGH + PAWN] & sets[HIGH + SIDE + them];
  const aheadLo = forwardLo(them, pawnsLo, pawnsHi);
  const aheadHi = forwardHi(them, pawnsLo, pawnsHi);
  const king = kingAttacks(position.kingSquare(them));
  let lo = west(aheadLo) | east(aheadLo) | LO[king];
  let hi = west(aheadHi) | east(aheadHi) | HI[king];

  for (let half = 0; half <= HIGH; half += HIGH) {
    const theirs = sets[half + SIDE + them];
    const queens = sets[half + QUEEN];
    for (let bits = sets[half + KNIGHT] & theirs; bits !== 0; bits &= bits - 1) {
      const reach = knightAttacks(half + lowestBit(bits));
      lo |= LO[reach];
      hi |= HI[reach];
    }
    for (let bits = (sets[half + BISHOP] | queens) & theirs; bits !== 0; bits &= bits - 1) {
      const from = half + lowestBit(bits);
      const a = diagonalAttacks(from, occupiedLo, occupiedHi);
      const b = antidiagonalAttacks(from, occupiedLo, occupiedHi);
      lo |= LO[a] | LO[b];
      hi |= HI[a] | HI[b];
    }
    for (let bits = (sets[half + ROOK] | queens) & theirs; bits !== 0; bits &= bits - 1) {
      const from = half + lowestBit(bits);
      const a = rankAttacks(from, occupiedLo, occupiedHi);
      const b = fileAttacks(from, occupiedLo, occupiedHi);
      lo |= LO[a] | LO[b];
      hi |= HI[a] | HI[b];
    }
  }
  frame.threatsLo = lo;
  frame.threatsHi = hi;
}

/** 1 if the opponent attacks `square`, else 0. */
export function threatBit({ threatsLo, threatsHi }: Frame, square: number): number {
  const inHigh = 0 - (square >> 5);
  return (((threatsLo & ~inHigh) | (threatsHi & inHigh)) >> square) & 1;
}
