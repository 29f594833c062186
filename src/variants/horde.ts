import { SIDE } from "../board/board.js";
import { enPassantCapturers } from "../board/checks.js";
import { encodeMove, NORMAL } from "../board/move.js";
import { generatePseudoLegal } from "../board/movegen.js";
import { BLACK, type Color, EMPTY, makePiece, PAWN, WHITE } from "../board/piece.js";
import type { VariantEnd } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import { rankOf, type Square } from "../board/square.js";
import { type SetupProblem, STANDARD_ARMY, setupProblems } from "../board/validation.js";
import { canHordeMate } from "./horde-material.js";
import { VariantPosition } from "./variant-position.js";

const HORDE = {
  minKings: 0,
  maxKings: 0,
  maxPieces: 36,
  maxPawns: 36,
  mayHavePawnsOnFirstRank: true,
};

/** White has 36 pawns and no king. Black wins by taking everything. */
export class Horde extends VariantPosition {
  override readonly variant = "horde";

  override problemsWith(setup: Setup): SetupProblem[] {
    return setupProblems(setup, { armies: [HORDE, STANDARD_ARMY] });
  }

  override variantEnd(): VariantEnd | undefined {
    return this.count(SIDE + WHITE) === 0 ? { winner: BLACK } : undefined;
  }

  override cannotWin(color: Color): boolean {
    return color === WHITE && !canHordeMate(this.squares);
  }

  protected override generateUnlessOver(moves: Int32Array, start: number): number {
    if (this.turn === BLACK) return super.generateUnlessOver(moves, start);
    const { squares } = this;
    let end = generatePseudoLegal(this, moves, start);
    // Pawns on the first rank may step twice too.
    for (let from = 0; from < 8; from++) {
      const isClear = squares[from + 8] === EMPTY && squares[from + 16] === EMPTY;
      if (isClear && squares[from] === makePiece(WHITE, PAWN))
        moves[end++] = encodeMove(from, from + 16, NORMAL);
    }
    return end;
  }

  protected override findChecks(): void {
    if (this.turn === BLACK) super.findChecks();
    else this.ignoreChecks();
  }

  protected override canCaptureEnPassant(skipped: Square): boolean {
    if (this.turn === WHITE) return enPassantCapturers(this, WHITE, skipped) !== 0;
    // A double step from the first rank cannot be taken in passing.
    return rankOf(skipped) === 2 && super.canCaptureEnPassant(skipped);
  }
}
