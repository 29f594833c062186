import { attackersOf } from "../board/attackers.js";
import { HIGH } from "../board/bits.js";
import { Board, OCCUPIED, SIDE } from "../board/board.js";
import { EMPTY } from "../board/piece.js";
import { makeDiagram } from "../notation/diagram.js";
import {
  type Color,
  decodePiece,
  encodeColor,
  encodeRole,
  makePiece,
  type Piece,
} from "./pieces.js";
import { SquareSet } from "./square-set.js";
import { FILES, RANKS, SQUARES, type Square, squareIndex } from "./squares.js";

function withBlockers({ squares }: Board, blockers: SquareSet): Board {
  const board = new Board();
  board.squares.set(squares);
  for (const index of [...blockers].map(squareIndex))
    board.sets[(index & HIGH) + OCCUPIED] |= 1 << index;
  return board;
}

/** Where the pieces stand: the questions that both `Chess` and `Setup` answer. */
export abstract class Placement implements Iterable<[Square, Piece]> {
  /** @internal */
  readonly board: Board;

  /** @internal */
  protected constructor(board: Board) {
    this.board = board;
  }

  get(square: Square): Piece | undefined {
    const piece = this.board.squares[squareIndex(square)];
    return piece === EMPTY ? undefined : decodePiece(piece);
  }

  /** The squares of all pieces, or of those with a given colour, role or both. */
  pieces({ color, role }: Partial<Piece> = {}): SquareSet {
    const { sets } = this.board;
    const ofColor = color === undefined ? OCCUPIED : SIDE + encodeColor(color);
    const ofRole = role === undefined ? OCCUPIED : encodeRole(role);
    return SquareSet.fromHalves(
      sets[ofColor] & sets[ofRole],
      sets[HIGH + ofColor] & sets[HIGH + ofRole],
    );
  }

  count(filter: Partial<Piece> = {}): number {
    return this.pieces(filter).size;
  }

  /** How many there are of each piece that is on the board, by FEN letter. */
  counts(): Record<string, number> {
    const counts: Record<string, number> = {};
    for (const letter of Array.from(this, ([, piece]) => makePiece(piece)))
      counts[letter] = (counts[letter] ?? 0) + 1;
    return counts;
  }

  /** Eight strings from rank 8 down, of FEN letters and `-` for an empty square. */
  get ranks(): readonly string[] {
    const letterOn = (square: Square) => {
      const piece = this.get(square);
      return piece ? makePiece(piece) : "-";
    };
    return Object.freeze(
      RANKS.toReversed().map((rank) => FILES.map((file) => letterOn(`${file}${rank}`)).join("")),
    );
  }

  /** The pieces of `by` that attack a square, pinned or not. `blockers` stands in for the occupied squares. */
  attackers(square: Square, by: Color, blockers?: SquareSet): SquareSet {
    const board = blockers ? withBlockers(this.board, blockers) : this.board;
    return SquareSet.fromIndexes(attackersOf(board, squareIndex(square), encodeColor(by)));
  }

  isAttacked(square: Square, by: Color): boolean {
    return !this.attackers(square, by).isEmpty();
  }

  /** Each piece with its square, from a1 to h8. */
  *[Symbol.iterator](): Iterator<[Square, Piece]> {
    for (const [index, piece] of this.board.squares.entries()) {
      if (piece !== EMPTY) yield [SQUARES[index], decodePiece(piece)];
    }
  }

  /** A text diagram, from White's side. */
  toString(): string {
    return makeDiagram(this.board.squares);
  }
}
