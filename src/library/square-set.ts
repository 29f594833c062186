import {
  bitHi,
  bitLo,
  contains,
  countBits,
  DARK_SQUARES,
  east,
  FILE_A,
  forwardHi,
  forwardLo,
  HIGH,
  lowestBit,
  west,
} from "../board/bits.js";
import { makeGrid } from "../notation/diagram.js";
import { type Color, encodeColor } from "./pieces.js";
import { type File, type Rank, SQUARES, type Square, squareIndex } from "./squares.js";

export type Shift =
  "forward" | "back" | "left" | "right" | `${"forward" | "back"}-${"left" | "right"}`;

const reverseBytes = (bits: number): number =>
  (bits << 24) | ((bits & 0xff00) << 8) | ((bits >>> 8) & 0xff00) | (bits >>> 24);

/** An immutable set of squares: a bitboard. */
export class SquareSet implements Iterable<Square> {
  static readonly EMPTY: SquareSet = new SquareSet(0, 0);
  static readonly FULL: SquareSet = new SquareSet(-1, -1);
  static readonly DARK: SquareSet = new SquareSet(DARK_SQUARES, DARK_SQUARES);
  static readonly LIGHT: SquareSet = new SquareSet(~DARK_SQUARES, ~DARK_SQUARES);
  static readonly WHITE_HALF: SquareSet = new SquareSet(-1, 0);
  static readonly BLACK_HALF: SquareSet = new SquareSet(0, -1);

  private constructor(
    private readonly lo: number,
    private readonly hi: number,
  ) {
    Object.freeze(this);
  }

  /** @internal */
  static fromHalves(lo: number, hi: number): SquareSet {
    return new SquareSet(lo | 0, hi | 0);
  }

  /** @internal */
  static fromIndexes(indexes: number[]): SquareSet {
    return SquareSet.from(indexes.map((index) => SQUARES[index]));
  }

  static of(...squares: Square[]): SquareSet {
    return SquareSet.from(squares);
  }

  static from(squares: Iterable<Square>): SquareSet {
    return [...squares].reduce((set, square) => set.with(square), SquareSet.EMPTY);
  }

  /** Bit 0 is a1 and bit 63 is h8. */
  static fromBigInt(bits: bigint): SquareSet {
    return new SquareSet(Number(BigInt.asIntN(32, bits)), Number(BigInt.asIntN(32, bits >> 32n)));
  }

  static file(file: File): SquareSet {
    const bits = FILE_A << squareIndex(`${file}1`);
    return new SquareSet(bits, bits);
  }

  static rank(rank: Rank): SquareSet {
    const first = squareIndex(`a${rank}`);
    return SquareSet.fromHalves(bitLo(first) * 0xff, bitHi(first) * 0xff);
  }

  get size(): number {
    return countBits(this.lo) + countBits(this.hi);
  }

  isEmpty(): boolean {
    return (this.lo | this.hi) === 0;
  }

  has(square: Square): boolean {
    return contains(this.lo, this.hi, squareIndex(square));
  }

  with(square: Square): SquareSet {
    const index = squareIndex(square);
    return new SquareSet(this.lo | bitLo(index), this.hi | bitHi(index));
  }

  without(square: Square): SquareSet {
    return this.difference(SquareSet.of(square));
  }

  union(other: SquareSet): SquareSet {
    return new SquareSet(this.lo | other.lo, this.hi | other.hi);
  }

  intersection(other: SquareSet): SquareSet {
    return new SquareSet(this.lo & other.lo, this.hi & other.hi);
  }

  difference(other: SquareSet): SquareSet {
    return new SquareSet(this.lo & ~other.lo, this.hi & ~other.hi);
  }

  symmetricDifference(other: SquareSet): SquareSet {
    return new SquareSet(this.lo ^ other.lo, this.hi ^ other.hi);
  }

  complement(): SquareSet {
    return new SquareSet(~this.lo, ~this.hi);
  }

  equals(other: SquareSet): boolean {
    return this.lo === other.lo && this.hi === other.hi;
  }

  isSubsetOf(other: SquareSet): boolean {
    return this.difference(other).isEmpty();
  }

  intersects(other: SquareSet): boolean {
    return !this.intersection(other).isEmpty();
  }

  /** The square nearest a1, so the one nearest White's side. */
  first(): Square | undefined {
    if (this.isEmpty()) return undefined;
    return SQUARES[this.lo !== 0 ? lowestBit(this.lo) : HIGH + lowestBit(this.hi)];
  }

  /** The square nearest h8, so the one nearest Black's side. */
  last(): Square | undefined {
    return SQUARES[this.hi !== 0 ? 63 - Math.clz32(this.hi) : 31 - Math.clz32(this.lo)];
  }

  /** Swaps rank 1 with rank 8, and so on. */
  flip(): SquareSet {
    return new SquareSet(reverseBytes(this.hi), reverseBytes(this.lo));
  }

  /** Moves every square one step, as `side` sees the board. What leaves the board is lost. */
  shift(direction: Shift, side: Color = "white"): SquareSet {
    const color = encodeColor(side);
    let { lo, hi } = this;
    for (const part of direction.split("-")) {
      // Black's forward is White's back, and its left is White's right.
      const way = part === "forward" || part === "left" ? color : ((color ^ 1) as typeof color);
      if (part === "forward" || part === "back")
        [lo, hi] = [forwardLo(way, lo, hi), forwardHi(way, lo, hi)];
      else if (part === "left" || part === "right")
        [lo, hi] = [lo, hi].map(way === 0 ? west : east);
      else throw new RangeError(`"${direction}" is not a direction`);
    }
    return new SquareSet(lo, hi);
  }

  *[Symbol.iterator](): Iterator<Square> {
    for (let index = 0; index < 64; index++)
      if (contains(this.lo, this.hi, index)) yield SQUARES[index];
  }

  toBigInt(): bigint {
    return (BigInt(this.hi >>> 0) << 32n) | BigInt(this.lo >>> 0);
  }

  /** A grid of `x` and `.`, with rank 8 on top. */
  toString(): string {
    return makeGrid((index) => (contains(this.lo, this.hi, index) ? "x" : ".")).join("\n");
  }
}
