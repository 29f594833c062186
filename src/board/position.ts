import { Board } from "./board.js";
import { castledKing, castledRook } from "./castling.js";
import { canCaptureEnPassant, enPassantCapturers, findChecksAndPins } from "./checks.js";
import { lacksMatingMaterial } from "./draws.js";
import { ChessError } from "./errors.js";
import { isLegal } from "./legality.js";
import {
  CASTLING,
  EN_PASSANT,
  type Move,
  moveFrom,
  moveKind,
  moveTo,
  NORMAL,
  NULL_MOVE,
} from "./move.js";
import { ALL_MOVES, generateMoves } from "./movegen.js";
import {
  type Color,
  colorOf,
  EMPTY,
  makePiece,
  opposite,
  PAWN,
  type Piece,
  ROOK,
  roleOf,
  WHITE,
} from "./piece.js";
import { possibleCastlingRooks, possibleSkippedSquare } from "./rights.js";
import type { Setup } from "./setup.js";
import { NO_SQUARE, pawnStep, type Square } from "./square.js";
import { addNext, hash, restart, State } from "./state.js";
import { type SetupProblem, STANDARD_LIMITS, setupProblems } from "./validation.js";
import { castlingKey, enPassantKey, KEY_HI, KEY_LO, pieceKey, TURN_KEY } from "./zobrist.js";

export type Variant =
  | "chess"
  | "antichess"
  | "atomic"
  | "crazyhouse"
  | "horde"
  | "kingofthehill"
  | "racingkings"
  | "3check";

/** A variant's own end to the game. A null winner is a draw. */
export interface VariantEnd {
  winner: Color | null;
}

/** A legal position and the moves that led to it. Variants override the methods that hold rules. */
export class Position extends Board {
  readonly variant: Variant = "chess";
  turn: Color = WHITE;
  /** Plies since White's first move, as the move counter implies. */
  gamePly = 0;
  state = new State(null);
  /** The rook square of each `CastlingRight`. `state.castlingRights` says which still hold. */
  readonly castlingRooks = new Int8Array(4);
  /** The rights that a move from or to each square ends. */
  private readonly rightsAtStake = new Uint8Array(64);

  static fromSetup(setup: Setup): Position {
    return new Position().loadChecked(setup);
  }

  /** Drops impossible castling and en passant rights, and throws on a fatal problem. */
  loadChecked(setup: Setup): this {
    const problem = this.problemsWith(setup).find(({ fatal }) => fatal);
    if (problem) throw new ChessError(problem.code, `Illegal position: ${problem.message}`);
    this.load(setup);
    return this;
  }

  /** Starts afresh from a set-up that is known to have no fatal problem. */
  load(setup: Setup): void {
    this.state = restart(this.state);
    const { state } = this;
    this.fill(setup.board);
    this.turn = setup.turn;
    this.gamePly = ((setup.fullmoves - 1) * 2 + setup.turn) | 0;
    this.rightsAtStake.fill(0);
    this.castlingRooks.set(possibleCastlingRooks(setup));
    this.castlingRooks.forEach((rook, right) => {
      if (rook === NO_SQUARE) return;
      state.castlingRights |= 1 << right;
      this.rightsAtStake[rook] |= 1 << right;
      this.rightsAtStake[this.kingSquare((right >> 1) as Color)] |= 1 << right;
    });
    state.halfmoves = setup.halfmoves | 0;
    for (let square = 0; square < 64; square++) {
      if (this.squares[square] !== EMPTY) hash(state, pieceKey(this.squares[square], square));
    }
    hash(state, castlingKey(state.castlingRights));
    if (this.turn === WHITE) hash(state, TURN_KEY);
    const skipped = possibleSkippedSquare(setup);
    if (skipped !== NO_SQUARE) this.noteSkippedSquare(skipped);
    this.findChecks();
  }

  toSetup(): Setup {
    const { castlingRights, skippedSquare, halfmoves } = this.state;
    return {
      board: this.squares.slice(),
      turn: this.turn,
      castlingRooks: [...this.castlingRooks].filter((_, right) => castlingRights & (1 << right)),
      epSquare: skippedSquare,
      halfmoves,
      fullmoves: (this.gamePly >> 1) + 1,
    };
  }

  /** The key of book look-ups. It counts en passant whenever a pawn stands beside, legal or not. */
  polyglotKey(): { lo: number; hi: number } {
    const { keyLo, keyHi, skippedSquare, epSquare } = this.state;
    if (skippedSquare === epSquare || enPassantCapturers(this, this.turn, skippedSquare) === 0) {
      return { lo: keyLo, hi: keyHi };
    }
    const key = enPassantKey(skippedSquare);
    return { lo: keyLo ^ KEY_LO[key], hi: keyHi ^ KEY_HI[key] };
  }

  /** Whether a move captures or promotes. */
  isNoisy(move: Move): boolean {
    const kind = moveKind(move);
    return kind === NORMAL ? this.squares[moveTo(move)] !== EMPTY : kind !== CASTLING;
  }

  problemsWith(setup: Setup): SetupProblem[] {
    return setupProblems(setup, STANDARD_LIMITS);
  }

  /** Writes the legal moves from `start` on, and returns where they end. */
  generate(moves: Int32Array, start: number): number {
    return generateMoves(this, ALL_MOVES, moves, start);
  }

  isLegal(move: Move): boolean {
    return isLegal(this, move);
  }

  variantEnd(): VariantEnd | undefined {
    return undefined;
  }

  /** Whether `color` could not win by any series of legal moves, judging by material alone. */
  cannotWin(color: Color): boolean {
    return lacksMatingMaterial(this, color);
  }

  /** Plays a move that is known to be legal. */
  make(move: Move): void {
    const from = moveFrom(move);
    const to = moveTo(move);
    const piece = this.squares[from];
    const state = this.advance(move, piece);
    if (moveKind(move) === NORMAL) {
      if (this.squares[to] !== EMPTY) this.capture(to);
      this.slide(piece, from, to);
      hash(state, pieceKey(piece, from));
      hash(state, pieceKey(piece, to));
    } else {
      this.makeSpecial(piece, from, to, moveKind(move));
    }
    if (state.castlingRights !== 0) this.endCastlingRights(from, to);
    if (roleOf(piece) === PAWN) {
      state.halfmoves = 0;
      state.reversiblePlies = 0;
      if ((from ^ to) === 16) this.noteSkippedSquare((from + to) >> 1);
    }
    this.findChecks();
  }

  /** Passes the turn. The side to move must not be in check. */
  makeNull(): void {
    const state = this.advance(NULL_MOVE, EMPTY);
    state.reversiblePlies = 0;
    this.findChecks();
  }

  /** Takes back the last move, null or real. There must be one. */
  unmake(): void {
    const { move, moved, captured } = this.state;
    this.retreat();
    if (move === NULL_MOVE) return;
    if (moveKind(move) === NORMAL) {
      this.slide(moved, moveTo(move), moveFrom(move));
      if (captured !== EMPTY) this.put(captured, moveTo(move));
    } else {
      this.unmakeSpecial(move, moved, captured);
    }
  }

  protected findChecks(): void {
    findChecksAndPins(this, this.turn, this.state);
  }

  protected canCaptureEnPassant(skipped: Square): boolean {
    return canCaptureEnPassant(this, this.turn, skipped);
  }

  /** Hands the turn over and opens the next state, before any piece has moved. */
  protected advance(move: Move, moved: Piece): State {
    const previous = this.state;
    if (previous.next === null) addNext(previous);
    const state = previous.next as State;
    state.move = move;
    state.moved = moved;
    state.captured = EMPTY;
    state.keyLo = previous.keyLo ^ KEY_LO[TURN_KEY];
    state.keyHi = previous.keyHi ^ KEY_HI[TURN_KEY];
    if (previous.epSquare !== NO_SQUARE) hash(state, enPassantKey(previous.epSquare));
    state.castlingRights = previous.castlingRights;
    state.skippedSquare = NO_SQUARE;
    state.epSquare = NO_SQUARE;
    state.halfmoves = previous.halfmoves + 1;
    state.reversiblePlies = previous.reversiblePlies + 1;
    this.state = state;
    this.turn = opposite(this.turn);
    this.gamePly++;
    return state;
  }

  /** The reverse of `advance`. */
  protected retreat(): void {
    this.turn = opposite(this.turn);
    this.gamePly--;
    this.state = this.state.previous as State;
  }

  private capture(square: Square): void {
    const state = this.state;
    state.captured = this.squares[square];
    state.halfmoves = 0;
    state.reversiblePlies = 0;
    this.remove(square);
  }

  /** Like `put`, and keeps the key in step. */
  protected add(piece: Piece, square: Square): void {
    this.put(piece, square);
    hash(this.state, pieceKey(piece, square));
  }

  /** Like `lift`, and keeps the key in step. */
  protected remove(square: Square): void {
    const piece = this.squares[square];
    this.lift(piece, square);
    hash(this.state, pieceKey(piece, square));
  }

  private makeSpecial(piece: Piece, from: Square, to: Square, kind: number): void {
    const us = colorOf(piece);
    this.remove(from);
    if (kind === CASTLING) {
      this.remove(to);
      this.add(piece, castledKing(from, to));
      this.add(makePiece(us, ROOK), castledRook(from, to));
    } else if (kind === EN_PASSANT) {
      this.capture(to - pawnStep(us));
      this.add(piece, to);
    } else {
      if (this.squares[to] !== EMPTY) this.capture(to);
      this.add(makePiece(us, kind), to);
    }
  }

  private unmakeSpecial(move: Move, moved: Piece, captured: Piece): void {
    const from = moveFrom(move);
    const to = moveTo(move);
    if (moveKind(move) === CASTLING) {
      const rook = makePiece(this.turn, ROOK);
      this.lift(moved, castledKing(from, to));
      this.lift(rook, castledRook(from, to));
      this.put(rook, to);
    } else {
      this.lift(this.squares[to], to);
      const victimSquare = moveKind(move) === EN_PASSANT ? to - pawnStep(this.turn) : to;
      if (captured !== EMPTY) this.put(captured, victimSquare);
    }
    this.put(moved, from);
  }

  protected endCastlingRights(from: Square, to: Square): void {
    const state = this.state;
    const lost = state.castlingRights & (this.rightsAtStake[from] | this.rightsAtStake[to]);
    if (lost === 0) return;
    state.castlingRights ^= lost;
    state.reversiblePlies = 0;
    hash(state, castlingKey(lost));
  }

  private noteSkippedSquare(square: Square): void {
    this.state.skippedSquare = square;
    if (!this.canCaptureEnPassant(square)) return;
    this.state.epSquare = square;
    hash(this.state, enPassantKey(square));
  }
}
