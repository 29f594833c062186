// From a position to its index in a table. Indexes reach 2^39, so they are doubles, which hold them exactly.
import { HIGH, lowestBit } from "../board/bits.js";
import { type Board, SIDE } from "../board/board.js";
import { type Color, colorOf, type Piece, roleOf } from "../board/piece.js";
import {
  type Anchor,
  kingsAnchor,
  PAWN_SQUARES,
  PawnAnchor,
  TOP_TO_BOTTOM,
  trioAnchor,
} from "./anchors.js";
import { choose, numberOfSet } from "./combinations.js";
import { isPawn, MAX_MEN } from "./material.js";
import { damaged } from "./pages.js";

/** How the generator chose to order one section, for the best compression. */
export interface Arrangement {
  /** The anchor, then any other pawns, then the rest. Like pieces stand together. */
  pieces: Piece[];
  /** Which digit of the index is the anchor's, and then which is the other pawns'. 0 is the lowest. */
  digits: number[];
  /** The file of the anchor's senior pawn, if there are pawns. */
  file: number;
}

/** Like men, which take squares that earlier men have left free. */
interface Group {
  first: number;
  men: number;
  /** Pawns never stand on the first rank. */
  lowestSquare: number;
  size: number;
}

const squares = /* @__PURE__ */ new Int32Array(MAX_MEN);
const members = /* @__PURE__ */ new Int32Array(MAX_MEN);

/** An index is a number in mixed radix, with a digit for the anchor and one for each other group. */
export class Layout {
  /** How many indexes there are. */
  readonly size: number;
  private readonly kinds: Piece[];
  private readonly anchor: Anchor;
  private readonly groups: Group[];
  /** What one step is worth in the anchor's digit, and then in each group's. */
  private readonly strides: Float64Array;

  constructor({ pieces, digits, file }: Arrangement) {
    this.kinds = [...new Set(pieces)];
    if (this.kinds.some((piece) => !standTogether(pieces, piece))) damaged();
    this.anchor = anchorOf(pieces, file);
    this.groups = groupsOf(pieces, this.anchor.men);

    const sizes = [this.anchor, ...this.groups].map(({ size }) => size);
    this.strides = new Float64Array(sizes.length);
    this.size = 1;
    for (let digit = 0, next = digits.length; digit < sizes.length; digit++) {
      const group = digits.includes(digit) ? digits.indexOf(digit) : next++;
      this.strides[group] = this.size;
      this.size *= sizes[group] ?? damaged();
    }
  }

  /** `white` is the colour that has the table's White pieces. */
  indexOf(board: Board, white: Color): number {
    this.findSquares(board, white);
    let index = this.anchor.orient(squares) * this.strides[0];
    for (let group = 0; group < this.groups.length; group++) {
      index += numberOfGroup(this.groups[group]) * this.strides[group + 1];
    }
    return index;
  }

  private findSquares({ sets }: Board, white: Color): void {
    let man = 0;
    for (const piece of this.kinds) {
      const side = SIDE + (colorOf(piece) ^ white);
      for (let half = 0; half <= HIGH; half += HIGH) {
        for (
          let bits = sets[half + roleOf(piece)] & sets[half + side];
          bits !== 0;
          bits &= bits - 1
        )
          squares[man++] = (half + lowestBit(bits)) ^ (white * TOP_TO_BOTTOM);
      }
    }
  }
}

function numberOfGroup({ first, men, lowestSquare }: Group): number {
  for (let member = 0; member < men; member++) {
    const square = squares[first + member];
    let freeBelow = square - lowestSquare;
    // The sign bit counts without a branch, which the processor could not guess.
    for (let earlier = 0; earlier < first; earlier++)
      freeBelow += (squares[earlier] - square) >> 31;
    members[member] = freeBelow;
  }
  return numberOfSet(members, men);
}

const countOf = (pieces: Piece[], piece: Piece): number =>
  pieces.filter((other) => other === piece).length;

const standTogether = (pieces: Piece[], piece: Piece): boolean =>
  pieces.lastIndexOf(piece) - pieces.indexOf(piece) < countOf(pieces, piece);

function anchorOf(pieces: Piece[], file: number): Anchor {
  const pawns = pieces.filter(isPawn).length;
  if (pawns > 0) {
    if (!pieces.slice(0, pawns).every(isPawn)) damaged();
    return new PawnAnchor(countOf(pieces, pieces[0]), file);
  }
  const isAlone = (piece: Piece) => countOf(pieces, piece) === 1;
  const anchor = pieces.filter(isAlone).length > 2 ? trioAnchor() : kingsAnchor();
  return pieces.slice(0, anchor.men).every(isAlone) ? anchor : damaged();
}

function groupsOf(pieces: Piece[], anchorMen: number): Group[] {
  return [...new Set(pieces.slice(anchorMen))].map((piece) => {
    const first = pieces.indexOf(piece);
    const men = countOf(pieces, piece);
    const [lowestSquare, room] = isPawn(piece) ? [8, PAWN_SQUARES] : [0, 64];
    return { first, men, lowestSquare, size: choose(room - first, men) };
  });
}
