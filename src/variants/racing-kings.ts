import { HIGH } from "../board/bits.js";
import { Board, OCCUPIED } from "../board/board.js";
import { isLegal } from "../board/legality.js";
import { encodeMove, type Move, NORMAL } from "../board/move.js";
import { keepMoves } from "../board/move-list.js";
import { BLACK, type Color, KING, makePiece, opposite, PAWN, WHITE } from "../board/piece.js";
import type { VariantEnd } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import { rankOf } from "../board/square.js";
import { fatal, type SetupProblem } from "../board/validation.js";
import { VariantPosition } from "./variant-position.js";

const GOAL = [56, 57, 58, 59, 60, 61, 62, 63];

/** The first king on the eighth rank wins, and nobody may give check. Black gets a move to draw level. */
export class RacingKings extends VariantPosition {
  override readonly variant = "racingkings";

  override problemsWith(setup: Setup): SetupProblem[] {
    const problems = super.problemsWith(setup);
    const board = new Board();
    board.fill(setup.board);
    const king = setup.board.indexOf(makePiece(setup.turn, KING));
    if (board.count(PAWN) > 0) problems.push(fatal("variant", "Racing Kings has no pawns"));
    if (
      king >= 0 &&
      board.isAttacked(
        king,
        opposite(setup.turn),
        board.sets[OCCUPIED],
        board.sets[HIGH + OCCUPIED],
      )
    ) {
      problems.push(fatal("variant", "Racing Kings has no checks"));
    }
    return problems;
  }

  override load(setup: Setup): void {
    super.load({ ...setup, castlingRooks: [] });
  }

  override variantEnd(): VariantEnd | undefined {
    if (this.hasArrived(BLACK)) return { winner: this.hasArrived(WHITE) ? null : BLACK };
    return this.hasArrived(WHITE) && !this.canBlackCatchUp() ? { winner: WHITE } : undefined;
  }

  override cannotWin(): boolean {
    return false;
  }

  protected override generateUnlessOver(moves: Int32Array, start: number): number {
    return keepMoves(
      moves,
      start,
      super.generateUnlessOver(moves, start),
      (move) => !this.givesCheck(move),
    );
  }

  private givesCheck(move: Move): boolean {
    this.make(move);
    const { inCheck } = this.state;
    this.unmake();
    return inCheck;
  }

  private hasArrived(color: Color): boolean {
    return rankOf(this.kingSquare(color)) === 7;
  }

  /** As on Lichess, a step that would uncover a check still counts here, though it cannot be played. */
  private canBlackCatchUp(): boolean {
    const king = this.kingSquare(BLACK);
    return this.turn === BLACK && GOAL.some((to) => isLegal(this, encodeMove(king, to, NORMAL)));
  }
}
