import { has } from "../board/attackers.js";
import { HI, kingAttacks, LO } from "../board/attacks.js";
import { bitHi, bitLo, DARK_SQUARES, HIGH, lowestBit } from "../board/bits.js";
import { Board, OCCUPIED, SIDE } from "../board/board.js";
import { castledKing } from "../board/castling.js";
import { enPassantCapturers } from "../board/checks.js";
import { isCastlingOpen } from "../board/legality.js";
import { CASTLING, EN_PASSANT, encodeMove, type Move, moveTo } from "../board/move.js";
import { keepMoves } from "../board/move-list.js";
import { generatePseudoLegal } from "../board/movegen.js";
import {
  BISHOP,
  BLACK,
  type Color,
  EMPTY,
  KING,
  KNIGHT,
  opposite,
  PAWN,
  ROOK,
  WHITE,
} from "../board/piece.js";
import type { VariantEnd } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import type { Square } from "../board/square.js";
import {
  oppositeCheck,
  type SetupProblem,
  STANDARD_ARMY,
  setupProblems,
} from "../board/validation.js";
import { VariantPosition } from "./variant-position.js";

/** Ends one capture's victims in `Atomic.blasted`. */
const NO_MORE = -1;

/** A capture blows up the capturer and every piece beside it but pawns. Losing the king loses. */
export class Atomic extends VariantPosition {
  override readonly variant = "atomic";
  /** What explosions have removed, each as a piece above its six-bit square. */
  private blasted: number[] = [];

  override problemsWith(setup: Setup): SetupProblem[] {
    // The side to move may just have lost its king.
    const armyOf = (color: Color) => ({ ...STANDARD_ARMY, minKings: color === setup.turn ? 0 : 1 });
    const problems = setupProblems(setup, {
      armies: [armyOf(WHITE), armyOf(BLACK)],
      ignoresChecks: true,
    });
    const board = new Board();
    board.fill(setup.board);
    const waiting = opposite(setup.turn);
    return isInCheck(board, waiting) ? [...problems, oppositeCheck(waiting)] : problems;
  }

  override load(setup: Setup): void {
    this.blasted = [];
    super.load(setup);
  }

  override make(move: Move): void {
    super.make(move);
    if (this.state.captured === EMPTY) return;
    const centre = moveTo(move);
    this.blasted.push(NO_MORE);
    this.blast(centre);
    for (let half = 0; half <= HIGH; half += HIGH) {
      const around = (half === 0 ? LO : HI)[kingAttacks(centre)];
      let bits = around & this.sets[half + OCCUPIED] & ~this.sets[half + PAWN];
      for (; bits !== 0; bits &= bits - 1) this.blast(half + lowestBit(bits));
    }
    this.findChecks();
  }

  override unmake(): void {
    if (this.state.captured !== EMPTY) {
      for (
        let victim = this.blasted.pop();
        victim !== undefined && victim !== NO_MORE;
        victim = this.blasted.pop()
      ) {
        this.put(victim >> 6, victim & 63);
      }
    }
    super.unmake();
  }

  override variantEnd(): VariantEnd | undefined {
    if (this.count(KING) === 2) return undefined;
    return { winner: this.countOf(WHITE, KING) === 1 ? WHITE : BLACK };
  }

  override cannotWin(color: Color): boolean {
    const them = opposite(color);
    const ours = this.count(SIDE + color) - this.countOf(color, KING);
    if (this.countOf(them, KING) === 0) return false;
    if (ours === 0) return true;
    // Any piece of theirs can be blown up beside its king, unless ours can never reach it.
    if (this.count(SIDE + them) > 1) return this.areOnlyOpposedBishopsLeft();
    if (ours === this.count(KNIGHT)) return ours <= 2;
    return ours === 1 && this.count(BISHOP) + this.count(ROOK) === 1;
  }

  protected override generateUnlessOver(moves: Int32Array, start: number): number {
    const end = this.addCastling(moves, generatePseudoLegal(this, moves, start));
    return keepMoves(moves, start, end, (move) => this.isSurvivable(move));
  }

  protected override findChecks(): void {
    this.ignoreChecks();
    this.state.inCheck = isInCheck(this, this.turn);
  }

  protected override canCaptureEnPassant(skipped: Square): boolean {
    for (
      let pawns = enPassantCapturers(this, this.turn, skipped);
      pawns !== 0;
      pawns &= pawns - 1
    ) {
      if (this.isSurvivable(encodeMove((skipped & HIGH) + lowestBit(pawns), skipped, EN_PASSANT)))
        return true;
    }
    return false;
  }

  private blast(square: Square): void {
    this.blasted.push((this.squares[square] << 6) | square);
    this.remove(square);
    this.endCastlingRights(square, square);
  }

  private isSurvivable(move: Move): boolean {
    const us = this.turn;
    this.make(move);
    const survives = this.countOf(us, KING) === 1 && !isInCheck(this, us);
    this.unmake();
    return survives;
  }

  /** Tests the squares that the king leaves and crosses. Where it lands is tested as for any move. */
  private addCastling(moves: Int32Array, start: number): number {
    const king = this.kingSquare(this.turn);
    let end = start;
    for (const rook of this.castlingRooks.subarray(this.turn * 2, this.turn * 2 + 2)) {
      if (rook < 0 || this.state.inCheck || !isCastlingOpen(this, king, rook)) continue;
      const target = castledKing(king, rook);
      const step = Math.sign(target - king);
      let square = king;
      while (square !== target && !isDangerous(this, this.turn, square)) square += step;
      if (square === target) moves[end++] = encodeMove(king, rook, CASTLING);
    }
    return end;
  }

  private areOnlyOpposedBishopsLeft(): boolean {
    if (this.count(BISHOP) + this.count(KING) !== this.count(OCCUPIED)) return false;
    const { sets } = this;
    const [white, black] = [WHITE, BLACK].map(
      (side) =>
        (sets[BISHOP] & sets[SIDE + side]) | (sets[HIGH + BISHOP] & sets[HIGH + SIDE + side]),
    );
    return [DARK_SQUARES, ~DARK_SQUARES].some(
      (shade) => (white & shade) === 0 && (black & ~shade) === 0,
    );
  }
}

function isInCheck(board: Board, color: Color): boolean {
  const hasBothKings = board.countOf(WHITE, KING) === 1 && board.countOf(BLACK, KING) === 1;
  return hasBothKings && isDangerous(board, color, board.kingSquare(color));
}

/** Beside the enemy king a king is safe: taking it would blow up both. */
function isDangerous(board: Board, color: Color, square: Square): boolean {
  const king = board.kingSquare(color);
  const lo = board.sets[OCCUPIED] ^ bitLo(king);
  const hi = board.sets[HIGH + OCCUPIED] ^ bitHi(king);
  const isBesideEnemyKing = has(kingAttacks(square), board.kingSquare(opposite(color)));
  return !isBesideEnemyKing && board.isAttacked(square, opposite(color), lo, hi);
}
