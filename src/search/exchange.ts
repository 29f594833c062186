// Static exchange evaluation: what a move wins if both sides keep recapturing on its square.
import {
  antidiagonalAttacks,
  diagonalAttacks,
  fileAttacks,
  HI,
  kingAttacks,
  knightAttacks,
  LO,
  pawnAttacks,
  rankAttacks,
} from "../board/attacks.js";
import { bitHi, bitLo, HIGH } from "../board/bits.js";
import { OCCUPIED, SIDE } from "../board/board.js";
import { CASTLING, type Move, moveFrom, moveKind, moveTo, NORMAL } from "../board/move.js";
import { BISHOP, BLACK, KING, KNIGHT, PAWN, QUEEN, ROOK, roleOf, WHITE } from "../board/piece.js";
import type { Position } from "../board/position.js";

/** By role. The king is never taken, so it needs no value. */
export const ROLE_VALUE = Int32Array.of(0, 100, 320, 320, 500, 950, 0, 0);

/** What a capture's victim is worth as a score, at most: a unit here is two or three of the network's. */
export const gainOf = ({ squares }: Position, move: Move): number =>
  ROLE_VALUE[roleOf(squares[moveTo(move)])] * 3;

/** Whether the exchange that `move` starts wins at least `threshold`. Pins are ignored. */
export function winsAtLeast(position: Position, move: Move, threshold: number): boolean {
  // Castling risks nothing. Promotions and en passant are rare, and count as winning a pawn.
  if (moveKind(move) !== NORMAL) {
    return threshold <= (moveKind(move) === CASTLING ? 0 : ROLE_VALUE[PAWN]);
  }
  const squares = position.squares;
  const surplus = (ROLE_VALUE[roleOf(squares[moveTo(move)])] - threshold) | 0;
  if (surplus < 0) return false;
  const risk = (ROLE_VALUE[roleOf(squares[moveFrom(move)])] - surplus) | 0;
  return risk <= 0 || survivesRecaptures(position, move, risk);
}

/** `risk` is how far below the threshold the mover falls if its piece is taken for nothing. */
function survivesRecaptures(position: Position, move: Move, risk: number): boolean {
  const sets = position.sets;
  const from = moveFrom(move);
  const to = moveTo(move);
  const white = pawnAttacks(BLACK, to);
  const black = pawnAttacks(WHITE, to);
  const knight = knightAttacks(to);
  const king = kingAttacks(to);
  const steppersLo =
    (((LO[white] & sets[SIDE + WHITE]) | (LO[black] & sets[SIDE + BLACK])) & sets[PAWN]) |
    (LO[knight] & sets[KNIGHT]) |
    (LO[king] & sets[KING]);
  const steppersHi =
    (((HI[white] & sets[HIGH + SIDE + WHITE]) | (HI[black] & sets[HIGH + SIDE + BLACK])) &
      sets[HIGH + PAWN]) |
    (HI[knight] & sets[HIGH + KNIGHT]) |
    (HI[king] & sets[HIGH + KING]);

  let lo = sets[OCCUPIED] & ~bitLo(from);
  let hi = sets[HIGH + OCCUPIED] & ~bitHi(from);
  let side = position.turn ^ 1;
  let balance = risk | 0;
  let moverWins = 1;
  for (; ; side ^= 1) {
    // Sliders are looked up afresh, since each capture may uncover one.
    const rank = rankAttacks(to, lo, hi);
    const file = fileAttacks(to, lo, hi);
    const diagonal = diagonalAttacks(to, lo, hi);
    const antidiagonal = antidiagonalAttacks(to, lo, hi);
    const attackersLo =
      lo &
      (steppersLo |
        ((LO[rank] | LO[file]) & (sets[ROOK] | sets[QUEEN])) |
        ((LO[diagonal] | LO[antidiagonal]) & (sets[BISHOP] | sets[QUEEN])));
    const attackersHi =
      hi &
      (steppersHi |
        ((HI[rank] | HI[file]) & (sets[HIGH + ROOK] | sets[HIGH + QUEEN])) |
        ((HI[diagonal] | HI[antidiagonal]) & (sets[HIGH + BISHOP] | sets[HIGH + QUEEN])));
    const oursLo = attackersLo & sets[SIDE + side];
    const oursHi = attackersHi & sets[HIGH + SIDE + side];
    if ((oursLo | oursHi) === 0) return moverWins === 1;

    let role = PAWN;
    while (((oursLo & sets[role]) | (oursHi & sets[HIGH + role])) === 0) role++;
    const isDefended = ((attackersLo ^ oursLo) | (attackersHi ^ oursHi)) !== 0;
    if (role === KING && isDefended) return moverWins === 1;
    moverWins ^= 1;
    balance = (ROLE_VALUE[role] - balance) | 0;
    if (role === KING || balance < moverWins) return moverWins === 1;

    const cheapestLo = oursLo & sets[role];
    const cheapestHi = oursHi & sets[HIGH + role];
    if (cheapestLo !== 0) lo ^= cheapestLo & (0 - cheapestLo);
    else hi ^= cheapestHi & (0 - cheapestHi);
  }
}
