import { SIDE } from "../board/board.js";
import type { Move } from "../board/move.js";
import { BLACK, type Color, opposite, WHITE } from "../board/piece.js";
import type { VariantEnd } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import { fatal, type SetupProblem, STANDARD_LIMITS, setupProblems } from "../board/validation.js";
import { hashExtra, VariantPosition } from "./variant-position.js";

/** The third check wins. */
export class ThreeCheck extends VariantPosition {
  override readonly variant = "3check";
  private remainingChecks: [number, number] = [3, 3];

  override problemsWith(setup: Setup): SetupProblem[] {
    const problems = setupProblems(setup, { ...STANDARD_LIMITS, countsChecks: true });
    const haveBothWon = setup.remainingChecks?.every((checks) => checks === 0);
    return haveBothWon
      ? [...problems, fatal("variant", "both sides have given three checks")]
      : problems;
  }

  override load(setup: Setup): void {
    super.load(setup);
    this.remainingChecks = [...(setup.remainingChecks ?? [3, 3])];
    this.hashChecks();
  }

  override toSetup(): Setup {
    return { ...super.toSetup(), remainingChecks: [...this.remainingChecks] };
  }

  override make(move: Move): void {
    super.make(move);
    if (!this.state.inCheck) return;
    this.hashChecks();
    this.remainingChecks[opposite(this.turn)]--;
    this.hashChecks();
  }

  override unmake(): void {
    if (this.state.inCheck) this.remainingChecks[opposite(this.turn)]++;
    super.unmake();
  }

  override variantEnd(): VariantEnd | undefined {
    if (this.remainingChecks[WHITE] === 0) return { winner: WHITE };
    return this.remainingChecks[BLACK] === 0 ? { winner: BLACK } : undefined;
  }

  override cannotWin(color: Color): boolean {
    return this.count(SIDE + color) === 1;
  }

  private hashChecks(): void {
    hashExtra(this.state, this.remainingChecks[WHITE] * 4 + this.remainingChecks[BLACK]);
  }
}
