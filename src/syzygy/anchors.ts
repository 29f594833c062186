// A table holds one of each position's mirror images. Its first few men, the anchor, settle which.
import { fileOf, makeSquare, rankOf, type Square } from "../board/square.js";
import { choose, numberOfSet } from "./combinations.js";
import { MAX_MEN } from "./material.js";

export interface Anchor {
  men: number;
  /** How many ways its men can stand. */
  size: number;
  /** Turns all the squares to the image that is stored, and numbers the way that its own men stand. */
  orient(squares: Int32Array): number;
}

// What to XOR a square with, to mirror it.
const LEFT_TO_RIGHT = 7;
export const TOP_TO_BOTTOM = 56;

function mirror(squares: Int32Array, axes: number): void {
  for (let man = 0; man < MAX_MEN; man++) squares[man] ^= axes;
}

function mirrorInDiagonal(squares: Int32Array): void {
  for (let man = 0; man < MAX_MEN; man++) {
    squares[man] = makeSquare(rankOf(squares[man]), fileOf(squares[man]));
  }
}

const isOnKingside = (square: Square): boolean => fileOf(square) > 3;
/** Above the diagonal from a1 to h8. */
const heightOf = (square: Square): number => rankOf(square) - fileOf(square);

/** b1, c1, d1, c2, d2 and d3, with a1 to d4. */
const TRIANGLE = [0, 1, 2, 3, 9, 10, 11, 18, 19, 27];

/**
 * With no pawns: three unlike men, or else the two kings. The first is brought into the triangle
 * a1-d1-d4, and the first that is off the diagonal is brought below it.
 */
class PieceAnchor implements Anchor {
  readonly size: number;
  /** By the anchor's squares, read as the digits of a number in base 64. */
  private readonly numbers: Int16Array;

  /** Placements are ordered by how many men in a row are on the diagonal, and then by their squares. */
  constructor(
    readonly men: number,
    isPossible: (squares: Int32Array) => boolean,
  ) {
    const squares = new Int32Array(men);
    const perFirst = 64 ** (men - 1);
    const byDiagonal = Array.from({ length: men + 1 }, (): number[] => []);
    for (const first of TRIANGLE) {
      for (let key = first * perFirst; key < (first + 1) * perFirst; key++) {
        for (let man = 0; man < men; man++) squares[man] = (key >> (6 * (men - 1 - man))) & 63;
        if (isPossible(squares) && !this.leansUp(squares))
          byDiagonal[this.countOnDiagonal(squares)].push(key);
      }
    }
    const keys = ([] as number[]).concat(...byDiagonal);
    this.size = keys.length;
    this.numbers = new Int16Array(32 * perFirst);
    for (let number = 0; number < keys.length; number++) this.numbers[keys[number]] = number;
  }

  orient(squares: Int32Array): number {
    const first = squares[0];
    mirror(
      squares,
      (isOnKingside(first) ? LEFT_TO_RIGHT : 0) | (rankOf(first) > 3 ? TOP_TO_BOTTOM : 0),
    );
    if (this.leansUp(squares)) mirrorInDiagonal(squares);
    let key = 0;
    for (let man = 0; man < this.men; man++) key = (key << 6) | squares[man];
    return this.numbers[key];
  }

  private countOnDiagonal(squares: Int32Array): number {
    let count = 0;
    while (count < this.men && heightOf(squares[count]) === 0) count++;
    return count;
  }

  private leansUp(squares: Int32Array): boolean {
    const firstOff = this.countOnDiagonal(squares);
    return firstOff < this.men && heightOf(squares[firstOff]) > 0;
  }
}

const areDistinct = (at: Int32Array): boolean =>
  at[0] !== at[1] && at[0] !== at[2] && at[1] !== at[2];
const areApart = (at: Int32Array): boolean =>
  Math.abs(fileOf(at[0]) - fileOf(at[1])) > 1 || Math.abs(rankOf(at[0]) - rankOf(at[1])) > 1;

// Built on first use, so that an engine with no tables starts no slower.
let trio: Anchor | undefined;
let kings: Anchor | undefined;
export const trioAnchor = (): Anchor => (trio ??= new PieceAnchor(3, areDistinct));
export const kingsAnchor = (): Anchor => (kings ??= new PieceAnchor(2, areApart));

export const PAWN_SQUARES = 48;

/** 0 on the rook's files, and 3 on the centre's. */
export const distanceFromEdge = (square: Square): number =>
  fileOf(isOnKingside(square) ? square ^ LEFT_TO_RIGHT : square);

/** From 47 down: a2, h2, a3, h3 and so on to h7, then b2 and g2, and last e7. */
const seniorityOf = (pawn: Square): number =>
  PAWN_SQUARES + 1 - distanceFromEdge(pawn) * 12 - rankOf(pawn) * 2 - (fileOf(pawn) >> 2);

const juniors = /* @__PURE__ */ new Int32Array(MAX_MEN);

/**
 * One side's pawns. The senior one is brought to the queenside, where each file has a section of the
 * table to itself. Placements are ordered by its rank, and then by the set of the others.
 */
export class PawnAnchor implements Anchor {
  readonly size: number;
  private readonly firstOnRank = [0, 0];

  constructor(
    readonly men: number,
    file: number,
  ) {
    for (let rank = 1; rank < 7; rank++) {
      const placements = choose(seniorityOf(makeSquare(file, rank)), men - 1);
      this.firstOnRank.push(this.firstOnRank[rank] + placements);
    }
    this.size = this.firstOnRank[7];
  }

  orient(squares: Int32Array): number {
    let senior = 0;
    for (let man = 1; man < this.men; man++) {
      if (seniorityOf(squares[man]) > seniorityOf(squares[senior])) senior = man;
    }
    if (isOnKingside(squares[senior])) mirror(squares, LEFT_TO_RIGHT);
    let count = 0;
    for (let man = 0; man < this.men; man++) {
      if (man !== senior) juniors[count++] = seniorityOf(squares[man]);
    }
    return this.firstOnRank[rankOf(squares[senior])] + numberOfSet(juniors, count);
  }
}
