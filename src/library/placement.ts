import { attackersOf } from "../board/attackers.js";
import { HIGH } from "../board/bits.js";
import { type Board, OCCUPIED, SIDE } from "../board/board.js";
import { EMPTY } from "../board/piece.js";
import { makeDiagram } from "../notation/diagram.js";
import { type Color, decodePiece, encodeColor, encodeRole, type Piece } from "./pieces.js";
import { SquareSet } from "./square-set.js";
import { SQUARES, type Square, squareIndex } from "./squares.js";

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

  /** The pieces of `by` that attack a square. Pinned pieces count. */
  attackers(square: Square, by: Color): SquareSet {
    return SquareSet.fromIndexes(attackersOf(this.board, squareIndex(square), encodeColor(by)));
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
