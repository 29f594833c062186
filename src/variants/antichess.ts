import { DARK_SQUARES, HIGH } from "../board/bits.js";
import { OCCUPIED, SIDE } from "../board/board.js";
import { enPassantCapturers } from "../board/checks.js";
import {
  EN_PASSANT,
  encodeMove,
  type Move,
  moveFrom,
  moveKind,
  moveTo,
  promotionOf,
} from "../board/move.js";
import { keepMoves, MAX_VARIANT_MOVES } from "../board/move-list.js";
import { generatePseudoLegal } from "../board/movegen.js";
import { BISHOP, type Color, EMPTY, KING, KNIGHT, opposite, QUEEN } from "../board/piece.js";
import type { VariantEnd } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import type { Square } from "../board/square.js";
import { type SetupProblem, STANDARD_ARMY, setupProblems } from "../board/validation.js";
import { VariantPosition } from "./variant-position.js";

const ARMY = { ...STANDARD_ARMY, minKings: 0, maxKings: 16 };
const scratch = new Int32Array(MAX_VARIANT_MOVES);

/** Captures are forced, the king is an ordinary piece, and a player who cannot move wins. */
export class Antichess extends VariantPosition {
  override readonly variant = "antichess";

  override problemsWith(setup: Setup): SetupProblem[] {
    return setupProblems(
      { ...setup, castlingRooks: [] },
      { armies: [ARMY, ARMY], ignoresChecks: true },
    );
  }

  override load(setup: Setup): void {
    super.load({ ...setup, castlingRooks: [] });
  }

  override variantEnd(): VariantEnd | undefined {
    return generatePseudoLegal(this, scratch, 0) === 0 ? { winner: this.turn } : undefined;
  }

  override cannotWin(color: Color): boolean {
    const [ours, theirs] = [color, opposite(color)].map((side) => this.squareColorsOf(side));
    if (ours === 0 || theirs === 0) return ours !== 0;
    // A bishop that no enemy can reach is never lost.
    if (this.count(BISHOP) === this.count(OCCUPIED)) return (ours & ~theirs) !== 0;
    // Of two lone knights, parity lets only one ever be taken.
    if (this.count(KNIGHT) === 2 && this.count(OCCUPIED) === 2)
      return (ours === theirs) !== (this.turn === color);
    return false;
  }

  /** Having no moves is the end, so there is nothing to ask first. */
  protected override isOver(): boolean {
    return false;
  }

  protected override generateUnlessOver(moves: Int32Array, start: number): number {
    const pseudoEnd = generatePseudoLegal(this, moves, start);
    let end = pseudoEnd;
    let mustCapture = false;
    for (let index = start; index < pseudoEnd; index++) {
      const move = moves[index];
      mustCapture ||= this.isCapture(move);
      if (promotionOf(move) === QUEEN)
        moves[end++] = encodeMove(moveFrom(move), moveTo(move), KING);
    }
    return mustCapture ? keepMoves(moves, start, end, (move) => this.isCapture(move)) : end;
  }

  protected override findChecks(): void {
    this.ignoreChecks();
  }

  protected override canCaptureEnPassant(skipped: Square): boolean {
    return enPassantCapturers(this, this.turn, skipped) !== 0;
  }

  private isCapture(move: Move): boolean {
    return this.squares[moveTo(move)] !== EMPTY || moveKind(move) === EN_PASSANT;
  }

  /** Bit 0 if the side stands on any dark square, and bit 1 if on any light one. */
  private squareColorsOf(side: Color): number {
    const folded = this.sets[SIDE + side] | this.sets[HIGH + SIDE + side];
    return (folded & DARK_SQUARES ? 1 : 0) | (folded & ~DARK_SQUARES ? 2 : 0);
  }
}
