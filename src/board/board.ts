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
} from "./attacks.js";
import { bitHi, bitLo, countBits, HIGH, onlySquare } from "./bits.js";
import {
  BISHOP,
  type Color,
  colorOf,
  EMPTY,
  KING,
  KNIGHT,
  opposite,
  PAWN,
  type Piece,
  QUEEN,
  ROOK,
  type Role,
  roleOf,
} from "./piece.js";
import type { Square } from "./square.js";

// Slots of `Board.sets`, besides one for each role.
export const OCCUPIED = 0;
/** `SIDE + color` holds the pieces of one colour. */
export const SIDE = 8;

/** Pieces on squares, with no rules attached: a mailbox and bitboards, kept in step. */
export class Board {
  /** On a buffer of its own: V8 keeps a small array inside its heap, where reads cost more. */
  readonly squares = new Uint8Array(new ArrayBuffer(64));
  /** `sets[slot]` is the low half of a bitboard and `sets[HIGH + slot]` its high half. */
  readonly sets = new Int32Array(HIGH + SIDE + 2);

  /** Replaces every piece with those of a 64-square mailbox. */
  fill(squares: Uint8Array): void {
    this.squares.fill(EMPTY);
    this.sets.fill(0);
    for (let square = 0; square < 64; square++) {
      if (squares[square] !== EMPTY) this.put(squares[square], square);
    }
  }

  /** Puts a piece on an empty square. */
  put(piece: Piece, square: Square): void {
    this.squares[square] = piece;
    toggle(this.sets, piece, square);
  }

  /** Lifts `piece`, which must be the one on `square`. */
  lift(piece: Piece, square: Square): void {
    this.squares[square] = EMPTY;
    toggle(this.sets, piece, square);
  }

  /** Moves `piece` from its square to an empty one. */
  slide(piece: Piece, from: Square, to: Square): void {
    const sets = this.sets;
    const lo = bitLo(from) ^ bitLo(to);
    const hi = bitHi(from) ^ bitHi(to);
    const role = roleOf(piece);
    const side = SIDE + colorOf(piece);
    this.squares[from] = EMPTY;
    this.squares[to] = piece;
    sets[HIGH + side] ^= hi;
    sets[HIGH + role] ^= hi;
    sets[HIGH + OCCUPIED] ^= hi;
    sets[side] ^= lo;
    sets[role] ^= lo;
    sets[OCCUPIED] ^= lo;
  }

  /** How many pieces are in a slot: a role, `OCCUPIED` or `SIDE + color`. */
  count(slot: number): number {
    return countBits(this.sets[slot]) + countBits(this.sets[HIGH + slot]);
  }

  countOf(color: Color, role: Role): number {
    const sets = this.sets;
    return (
      countBits(sets[role] & sets[SIDE + color]) +
      countBits(sets[HIGH + role] & sets[HIGH + SIDE + color])
    );
  }

  /** The square of the king of `color`, which must be on the board. */
  kingSquare(color: Color): Square {
    const sets = this.sets;
    return onlySquare(
      sets[KING] & sets[SIDE + color],
      sets[HIGH + KING] & sets[HIGH + SIDE + color],
    );
  }

  /** Whether `by` would attack `square` if only the squares `lo` and `hi` were occupied. */
  isAttacked(square: Square, by: Color, lo: number, hi: number): boolean {
    const sets = this.sets;
    const pawn = pawnAttacks(opposite(by), square);
    const knight = knightAttacks(square);
    const king = kingAttacks(square);
    const rank = rankAttacks(square, lo, hi);
    const file = fileAttacks(square, lo, hi);
    const diagonal = diagonalAttacks(square, lo, hi);
    const antidiagonal = antidiagonalAttacks(square, lo, hi);
    const attackersLo =
      (LO[pawn] & sets[PAWN]) |
      (LO[knight] & sets[KNIGHT]) |
      (LO[king] & sets[KING]) |
      ((LO[rank] | LO[file]) & (sets[ROOK] | sets[QUEEN])) |
      ((LO[diagonal] | LO[antidiagonal]) & (sets[BISHOP] | sets[QUEEN]));
    const attackersHi =
      (HI[pawn] & sets[HIGH + PAWN]) |
      (HI[knight] & sets[HIGH + KNIGHT]) |
      (HI[king] & sets[HIGH + KING]) |
      ((HI[rank] | HI[file]) & (sets[HIGH + ROOK] | sets[HIGH + QUEEN])) |
      ((HI[diagonal] | HI[antidiagonal]) & (sets[HIGH + BISHOP] | sets[HIGH + QUEEN]));
    return (
      ((attackersLo & sets[SIDE + by] & lo) | (attackersHi & sets[HIGH + SIDE + by] & hi)) !== 0
    );
  }
}

function toggle(sets: Int32Array, piece: Piece, square: Square): void {
  const half = square & HIGH;
  const bit = 1 << square;
  sets[half + OCCUPIED] ^= bit;
  sets[half + roleOf(piece)] ^= bit;
  sets[half + SIDE + colorOf(piece)] ^= bit;
}
