import { Board } from "../board/board.js";
import { ChessError } from "../board/errors.js";
import { EMPTY, KING, PIECE_SLOTS, roleOf } from "../board/piece.js";
import type { Variant } from "../board/position.js";
import type { Setup as RawSetup } from "../board/setup.js";
import { NO_SQUARE } from "../board/square.js";
import type { SetupProblem } from "../board/validation.js";
import { type FenOptions, makeFen, parseFen } from "../notation/fen.js";
import { makeCastlingField, parseCastlingField } from "../notation/fen-castling.js";
import { invalidFen } from "../notation/fen-variants.js";
import { emptyPosition } from "../variants/variants.js";
import { type CastlingSide, castle, castlingPath } from "./castling.js";
import { type ForcedMove, forceMove } from "./forced-move.js";
import { COLORS, type Color, decodePiece, encodeColor, encodePiece, type Piece } from "./pieces.js";
import { Placement } from "./placement.js";
import { SquareSet } from "./square-set.js";
import { SQUARES, type Square, squareIndex } from "./squares.js";

/** The fields of a FEN, free to edit. Nothing is checked until `status` is asked or a `Chess` is made. */
export class Setup extends Placement {
  turn: Color = "white";
  /** The rooks that may still castle. */
  castlingRooks: SquareSet = SquareSet.EMPTY;
  epSquare: Square | undefined;
  halfmoves = 0;
  fullmoves = 1;
  /** Crazyhouse: the pieces in hand. */
  pockets: Piece[] | undefined;
  /** Crazyhouse: the pieces that were pawns. */
  promoted: SquareSet = SquareSet.EMPTY;
  /** Three-check: how many more checks each side must give. */
  remainingChecks: Record<Color, number> | undefined;

  /** An empty board, or the one that a FEN describes. */
  constructor(fen?: string) {
    super(new Board());
    if (fen === undefined) return;
    const raw = parseFen(fen);
    this.board.fill(raw.board);
    this.turn = COLORS[raw.turn];
    this.castlingRooks = SquareSet.fromIndexes(raw.castlingRooks);
    this.epSquare = SQUARES[raw.epSquare];
    this.halfmoves = raw.halfmoves;
    this.fullmoves = raw.fullmoves;
    this.pockets =
      raw.pockets &&
      [...raw.pockets].flatMap((count, piece) =>
        Array.from({ length: count }, () => decodePiece(piece)),
      );
    this.promoted = SquareSet.fromIndexes(raw.promoted ?? []);
    this.remainingChecks = raw.remainingChecks && {
      white: raw.remainingChecks[0],
      black: raw.remainingChecks[1],
    };
  }

  /** `castlingRooks` as FEN writes them, such as `KQkq`. */
  get castling(): string {
    return makeCastlingField(this.toRaw(), false);
  }

  set castling(field: string) {
    const rooks = parseCastlingField(this.board.squares, field);
    if (!rooks) throw invalidFen(`"${field}" is not a castling field`);
    this.castlingRooks = SquareSet.fromIndexes(rooks);
  }

  override get ranks(): readonly string[] {
    return super.ranks;
  }

  override set ranks(ranks: readonly string[]) {
    if (ranks.length !== 8 || !ranks.every((rank) => /^[pnbrqk-]{8}$/i.test(rank)))
      throw invalidFen("the board needs 8 ranks of 8 piece letters or dashes");
    this.board.fill(parseFen(ranks.join("/").replaceAll("-", "1")).board);
    this.promoted = SquareSet.EMPTY;
  }

  /** Puts a piece on one square or on each of a set, in place of whatever is there. */
  put(where: Square | SquareSet, piece: Piece): this {
    const encoded = encodePiece(piece);
    this.remove(where);
    for (const square of toSet(where)) this.board.put(encoded, squareIndex(square));
    return this;
  }

  remove(where: Square | SquareSet): this {
    for (const square of toSet(where)) {
      const index = squareIndex(square);
      if (this.board.squares[index] !== EMPTY) this.board.lift(this.board.squares[index], index);
    }
    this.promoted = this.promoted.difference(toSet(where));
    return this;
  }

  /**
   * Makes a move whether or not it is legal, and passes the turn to the mover's opponent. Castling,
   * en passant, promotion, rights and counters go as in standard chess.
   */
  force(move: ForcedMove): this {
    forceMove(this, move);
    return this;
  }

  /** Moves king and rook to their castled squares, whatever is in the way. The turn stays. */
  castle(color: Color, side: CastlingSide): this {
    castle(this, color, side);
    return this;
  }

  /** The squares that must be empty to castle, or undefined if that right is gone. */
  castlingPath(color: Color, side: CastlingSide): SquareSet | undefined {
    return castlingPath(this, color, side);
  }

  /** Empties the board and resets every other field. */
  clear(): this {
    return Object.assign(this, new Setup());
  }

  /** Everything that is wrong with it as a position. An empty list means that nothing is. */
  status(variant: Variant = "chess"): SetupProblem[] {
    return emptyPosition(variant).problemsWith(parseFen(this.fen({ shredder: true })));
  }

  fen(options?: FenOptions): string {
    return makeFen(this.toRaw(), options);
  }

  clone(): Setup {
    const copy = new Setup();
    copy.board.fill(this.board.squares);
    const { pockets, remainingChecks } = this;
    const owned = {
      board: copy.board,
      pockets: pockets && [...pockets],
      remainingChecks: remainingChecks && { ...remainingChecks },
    };
    return Object.assign(copy, this, owned);
  }

  equals(other: Setup): boolean {
    return this.fen({ shredder: true }) === other.fen({ shredder: true });
  }

  private toRaw(): RawSetup {
    const { remainingChecks } = this;
    const castlingRooks = [...this.castlingRooks].map(squareIndex);
    if (castlingRooks.some((rook) => rook >= 8 && rook < 56)) {
      throw new ChessError("bad-castling-rights", "A castling rook must stand on a back rank");
    }
    return {
      board: this.board.squares,
      turn: encodeColor(this.turn),
      castlingRooks,
      epSquare: this.epSquare === undefined ? NO_SQUARE : squareIndex(this.epSquare),
      halfmoves: this.halfmoves,
      fullmoves: this.fullmoves,
      pockets: this.pockets && countPieces(this.pockets),
      promoted: [...this.promoted].map(squareIndex),
      remainingChecks: remainingChecks && [remainingChecks.white, remainingChecks.black],
    };
  }
}

const toSet = (where: Square | SquareSet): SquareSet =>
  typeof where === "string" ? SquareSet.of(where) : where;

function countPieces(pieces: Piece[]): Uint8Array {
  const counts = new Uint8Array(PIECE_SLOTS);
  for (const piece of pieces.map(encodePiece)) {
    if (roleOf(piece) === KING)
      throw new ChessError("invalid-piece", "A pocket cannot hold a king");
    counts[piece]++;
  }
  return counts;
}

/** Whether text is a well-formed FEN. Whether its position is legal is for `Setup.status` to say. */
export function isValidFen(text: string): boolean {
  try {
    const { epSquare } = parseFen(text);
    return epSquare === NO_SQUARE || /[36]/.test(SQUARES[epSquare]);
  } catch {
    return false;
  }
}
