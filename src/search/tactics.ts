// What a quiet move does at a glance: whether it saves a piece, hangs one or attacks one.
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
import { BISHOP, KING, KNIGHT, opposite, PAWN, QUEEN, ROOK, type Role } from "../board/piece.js";
import type { Square } from "../board/square.js";
import type { Frame } from "./frame.js";
import { position } from "./thread.js";
import { threatsIn } from "./threats.js";

// Both halves of each set, by role. They hold until the next call of `findTactics`.
/** Where a piece would be attacked and have no defender. */
const unguarded = new Int32Array(16);
/** Where it would attack something that is worth more, or is undefended. */
const aims = new Int32Array(16);
/** In place of a role: where a piece that stays is attacked and undefended. */
const STAYING = 0;

function note(sets: Int32Array, role: Role, lo: number, hi: number): void {
  sets[role << 1] = lo;
  sets[(role << 1) | 1] = hi;
}

const bitOf = (sets: Int32Array, role: Role, square: Square): number =>
  (sets[(role << 1) | (square >> 5)] >> square) & 1;

export const looseBit = (square: Square): number => bitOf(unguarded, STAYING, square);
export const unguardedBit = (role: Role, to: Square): number => bitOf(unguarded, role, to);
export const aimBit = (role: Role, to: Square): number => bitOf(aims, role, to);

/** Needs the frame's threats. */
export function findTactics(frame: Frame): void {
  findUnguarded(threatsIn(frame, 0), threatsIn(frame, HIGH));
  findAims(frame);
}

/** A piece does not guard the square that it moves to, so that square must be attacked twice. */
function findUnguarded(threatsLo: number, threatsHi: number): void {
  const { sets, turn: us } = position;
  const occupiedLo = sets[OCCUPIED];
  const occupiedHi = sets[HIGH + OCCUPIED];
  const pawnsLo = sets[PAWN] & sets[SIDE + us];
  const pawnsHi = sets[HIGH + PAWN] & sets[HIGH + SIDE + us];
  const aheadLo = forwardLo(us, pawnsLo, pawnsHi);
  const aheadHi = forwardHi(us, pawnsLo, pawnsHi);
  const king = kingAttacks(position.kingSquare(us));
  let onceLo = west(aheadLo) | east(aheadLo) | LO[king];
  let onceHi = west(aheadHi) | east(aheadHi) | HI[king];
  // Only the other pieces ask for these, so a pawn or the king is always a second guard.
  let twiceLo = onceLo;
  let twiceHi = onceHi;
  for (let half = 0; half <= HIGH; half += HIGH) {
    const ours = sets[half + SIDE + us];
    const queens = sets[half + QUEEN];
    for (let bits = sets[half + KNIGHT] & ours; bits !== 0; bits &= bits - 1) {
      const reach = knightAttacks(half + lowestBit(bits));
      twiceLo |= onceLo & LO[reach];
      twiceHi |= onceHi & HI[reach];
      onceLo |= LO[reach];
      onceHi |= HI[reach];
    }
    for (let bits = (sets[half + BISHOP] | queens) & ours; bits !== 0; bits &= bits - 1) {
      const a = diagonalAttacks(half + lowestBit(bits), occupiedLo, occupiedHi);
      const b = antidiagonalAttacks(half + lowestBit(bits), occupiedLo, occupiedHi);
      twiceLo |= onceLo & (LO[a] | LO[b]);
      twiceHi |= onceHi & (HI[a] | HI[b]);
      onceLo |= LO[a] | LO[b];
      onceHi |= HI[a] | HI[b];
    }
    for (let bits = (sets[half + ROOK] | queens) & ours; bits !== 0; bits &= bits - 1) {
      const a = rankAttacks(half + lowestBit(bits), occupiedLo, occupiedHi);
      const b = fileAttacks(half + lowestBit(bits), occupiedLo, occupiedHi);
      twiceLo |= onceLo & (LO[a] | LO[b]);
      twiceHi |= onceHi & (HI[a] | HI[b]);
      onceLo |= LO[a] | LO[b];
      onceHi |= HI[a] | HI[b];
    }
  }
  note(unguarded, STAYING, threatsLo & ~onceLo, threatsHi & ~onceHi);
  note(unguarded, PAWN, threatsLo & ~onceLo, threatsHi & ~onceHi);
  for (let role = KNIGHT; role <= QUEEN; role++)
    note(unguarded, role, threatsLo & ~twiceLo, threatsHi & ~twiceHi);
}

function findAims(frame: Frame): void {
  const { sets } = position;
  const them = opposite(position.turn);
  const occupiedLo = sets[OCCUPIED];
  const occupiedHi = sets[HIGH + OCCUPIED];
  const piecesLo = sets[SIDE + them] & ~(sets[PAWN] | sets[KING]);
  const piecesHi = sets[HIGH + SIDE + them] & ~(sets[HIGH + PAWN] | sets[HIGH + KING]);
  const aheadLo = forwardLo(them, piecesLo, piecesHi);
  const aheadHi = forwardHi(them, piecesLo, piecesHi);
  note(aims, PAWN, west(aheadLo) | east(aheadLo), west(aheadHi) | east(aheadHi));
  for (let role = KNIGHT; role <= KING; role++) note(aims, role, 0, 0);

  for (let half = 0; half <= HIGH; half += HIGH) {
    const theirs = sets[half + SIDE + them] & ~sets[half + KING];
    const loose = theirs & ~threatsIn(frame, half);
    const forRooks = loose | (theirs & sets[half + QUEEN]);
    for (let bits = forRooks | (theirs & sets[half + ROOK]); bits !== 0; bits &= bits - 1) {
      const target = half + lowestBit(bits);
      const isLoose = 0 - ((loose >> target) & 1);
      const isForRooks = 0 - ((forRooks >> target) & 1);
      const a = diagonalAttacks(target, occupiedLo, occupiedHi);
      const b = antidiagonalAttacks(target, occupiedLo, occupiedHi);
      const c = rankAttacks(target, occupiedLo, occupiedHi);
      const d = fileAttacks(target, occupiedLo, occupiedHi);
      const diagonalsLo = LO[a] | LO[b];
      const diagonalsHi = HI[a] | HI[b];
      const straightsLo = LO[c] | LO[d];
      const straightsHi = HI[c] | HI[d];
      aim(KNIGHT, LO[knightAttacks(target)], HI[knightAttacks(target)], -1);
      aim(BISHOP, diagonalsLo, diagonalsHi, -1);
      aim(ROOK, straightsLo, straightsHi, isForRooks);
      aim(QUEEN, diagonalsLo | straightsLo, diagonalsHi | straightsHi, isLoose);
      aim(KING, LO[kingAttacks(target)], HI[kingAttacks(target)], isLoose);
    }
  }
}

/** `isWanted` is all ones or none, which spares a branch that could not be predicted. */
function aim(role: Role, lo: number, hi: number, isWanted: number): void {
  aims[role << 1] |= lo & isWanted;
  aims[(role << 1) | 1] |= hi & isWanted;
}
