import { occurrences } from "../board/draws.js";
import { ChessError } from "../board/errors.js";
import { NULL_MOVE, type Move as RawMove } from "../board/move.js";
import { hasLegalMove, legalMoves, listMoves } from "../board/move-list.js";
import { generatePseudoLegal } from "../board/movegen.js";
import { perft } from "../board/perft.js";
import type { Position, Variant } from "../board/position.js";
import { NO_SQUARE } from "../board/square.js";
import type { State } from "../board/state.js";
import { formatKey } from "../board/zobrist.js";
import { type FenOptions, parseFen, positionToFen } from "../notation/fen.js";
import { makeSan } from "../notation/san.js";
import { VARIANT_DESCRIPTIONS } from "../variants/names.js";
import { emptyPosition } from "../variants/variants.js";
import type { CastlingSide } from "./castling.js";
import { isIntoCheck } from "./into-check.js";
import { describeMove, type Move, type MoveInput, playResolved, resolveMove } from "./move.js";
import { filterMoves, type MoveFilter } from "./move-filter.js";
import { type DrawClaim, drawClaimsOf, makeOutcome, type Outcome, outcomeOf } from "./outcome.js";
import { COLORS, type Color, encodeColor, opposite } from "./pieces.js";
import { Placement } from "./placement.js";
import { rehash } from "./polyglot.js";
import { Setup } from "./setup.js";
import { SquareSet } from "./square-set.js";

export function loadPosition(fen: string | undefined, variant: Variant): Position {
  return emptyPosition(variant).loadChecked(
    parseFen(fen ?? VARIANT_DESCRIPTIONS[variant].startFen),
  );
}

/** A legal position of chess, Chess960 or a variant, with the moves that led to it. */
export class Chess extends Placement {
  /** @internal The engine's own board. */
  readonly position: Position;
  private readonly startFen: string;

  /** Throws if the position cannot be played. Impossible castling and en passant rights are dropped. */
  constructor(start?: string | Setup, { variant = "chess" }: { variant?: Variant } = {}) {
    const position = loadPosition(
      start instanceof Setup ? start.fen({ shredder: true }) : start,
      variant,
    );
    super(position);
    this.position = position;
    this.startFen = this.fen({ shredder: true, enPassant: "always" });
  }

  get variant(): Variant {
    return this.position.variant;
  }

  get turn(): Color {
    return COLORS[this.position.turn];
  }

  get halfmoves(): number {
    return this.position.state.halfmoves;
  }

  get fullmoves(): number {
    return (this.position.gamePly >> 1) + 1;
  }

  /** By default the en passant square is written only when the capture is legal. */
  fen(options?: FenOptions): string {
    return positionToFen(this.position, options);
  }

  /** An editable copy, which also tells the castling rights, pockets and check counts. */
  toSetup(): Setup {
    return new Setup(this.fen({ shredder: true }));
  }

  /**
   * The Polyglot key as 16 hex digits. A variant's covers its pockets and check counts too.
   * `numbers` stand in for `POLYGLOT_NUMBERS`.
   */
  key({ numbers }: { numbers?: ArrayLike<bigint> } = {}): string {
    const { lo, hi } = this.position.polyglotKey();
    const key = formatKey(lo, hi);
    return numbers ? rehash(key, this.position, numbers) : key;
  }

  moves(filter?: MoveFilter): Move[] {
    return this.describe(legalMoves(this.position), filter);
  }

  /** How the pieces could move if kings did not matter, with castling where it is legal. */
  pseudoLegalMoves(filter?: MoveFilter): Move[] {
    const { position } = this;
    const plain = listMoves((moves) => generatePseudoLegal(position, moves, 0));
    return this.describe([...new Set([...plain, ...legalMoves(position)])], filter);
  }

  isLegal(input: MoveInput): boolean {
    try {
      return resolveMove(this.position, input) !== NULL_MOVE;
    } catch (error) {
      if (error instanceof ChessError) return false;
      throw error;
    }
  }

  /**
   * Whether a move would put or leave the mover's king in check, or castle out of or through it.
   * Throws if the piece could not move that way at all.
   */
  isIntoCheck(input: MoveInput): boolean {
    return isIntoCheck(this.position, input);
  }

  /** The squares that must be empty to castle, or undefined if that right is gone. */
  castlingPath(color: Color, side: CastlingSide): SquareSet | undefined {
    return this.toSetup().castlingPath(color, side);
  }

  /** The move that the input names, without playing it. `strict` accepts only standard SAN. */
  parseMove(input: MoveInput, { strict = false }: { strict?: boolean } = {}): Move {
    return describeMove(this.position, resolveMove(this.position, input, strict));
  }

  san(input: MoveInput): string {
    return makeSan(this.position, resolveMove(this.position, input));
  }

  /** Plays a move, or throws and changes nothing. `--` passes the turn, unless in check. */
  play(input: MoveInput): Move {
    return this.make(resolveMove(this.position, input));
  }

  /** A new `Chess` with the move played. This one stays as it is. */
  after(input: MoveInput): Chess {
    const next = this.clone();
    next.play(input);
    return next;
  }

  /** Takes back the last move and returns it, if there is one. */
  undo(): Move | undefined {
    const { move, previous } = this.position.state;
    if (!previous) return undefined;
    this.position.unmake();
    return describeMove(this.position, move);
  }

  lastMove(): Move | undefined {
    const { move, previous } = this.position.state;
    if (!previous) return undefined;
    this.position.unmake();
    return this.make(move);
  }

  /** Every move played, oldest first. */
  history(): Move[] {
    const replay = this.start();
    return this.playedMoves().map((move) => replay.make(move));
  }

  /** The position before any of the moves. */
  start(): Chess {
    return new Chess(this.startFen, { variant: this.variant });
  }

  clone(): Chess {
    const copy = this.start();
    for (const move of this.playedMoves()) playResolved(copy.position, move);
    return copy;
  }

  /** Whether they are the same position as the repetition rule sees it: counters and history aside. */
  equals(other: Chess): boolean {
    const identity = (chess: Chess) =>
      `${chess.variant} ${chess.fen({ shredder: true }).replace(/ \d+ \d+$/, "")}`;
    return identity(this) === identity(other);
  }

  /** Whether the position could never stand again after the move. */
  isIrreversible(input: MoveInput): boolean {
    const { position } = this;
    const move = resolveMove(position, input);
    const before = position.state;
    playResolved(position, move);
    const after = position.state;
    position.unmake();
    if (before.epSquare !== NO_SQUARE || before.castlingRights !== after.castlingRights)
      return true;
    return (
      move !== NULL_MOVE &&
      (after.reversiblePlies === 0 || (this.variant === "3check" && after.inCheck))
    );
  }

  isCheck(): boolean {
    return this.position.state.inCheck;
  }

  checkers(): SquareSet {
    const king = this.pieces({ color: this.turn, role: "king" }).first();
    return king && this.isCheck() ? this.attackers(king, opposite(this.turn)) : SquareSet.EMPTY;
  }

  isCheckmate(): boolean {
    return outcomeOf(this.position)?.reason === "checkmate";
  }

  isStalemate(): boolean {
    return !this.isCheck() && !hasLegalMove(this.position) && !this.position.variantEnd();
  }

  /** Whether `color` could not win by any series of legal moves. With no colour, whether neither could. */
  hasInsufficientMaterial(color?: Color): boolean {
    return (color ? [color] : COLORS).every((side) => this.position.cannotWin(encodeColor(side)));
  }

  /** How many times this position has stood, in a row or not, this time included. */
  repetitions(): number {
    return occurrences(this.position);
  }

  /** The draws that the side to move may claim, now or with one of its moves. */
  drawClaims(): DrawClaim[] {
    return drawClaimsOf(this.position);
  }

  /** How the game has ended, if it has. With `claimDraw`, a draw that can be claimed counts. */
  outcome({ claimDraw = false }: { claimDraw?: boolean } = {}): Outcome | undefined {
    const outcome = outcomeOf(this.position);
    const [claim] = claimDraw && !outcome ? this.drawClaims() : [];
    return claim ? makeOutcome(claim) : outcome;
  }

  /** How many sequences of `depth` legal moves start here. */
  perft(depth: number): number {
    return perft(this.position, depth);
  }

  private make(move: RawMove): Move {
    const described = describeMove(this.position, move);
    playResolved(this.position, move);
    return described;
  }

  private playedMoves(): RawMove[] {
    const moves: RawMove[] = [];
    for (let state: State = this.position.state; state.previous; state = state.previous)
      moves.push(state.move);
    return moves.reverse();
  }

  private describe(moves: RawMove[], filter?: MoveFilter): Move[] {
    return filterMoves(
      moves.map((move) => describeMove(this.position, move)),
      filter,
    );
  }
}
