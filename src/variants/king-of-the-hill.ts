import { BLACK, WHITE } from "../board/piece.js";
import type { VariantEnd } from "../board/position.js";
import { VariantPosition } from "./variant-position.js";

/** d4, e4, d5 and e5. */
const HILL = [27, 28, 35, 36];

/** A king that reaches the centre wins. */
export class KingOfTheHill extends VariantPosition {
  override readonly variant = "kingofthehill";

  override variantEnd(): VariantEnd | undefined {
    if (HILL.includes(this.kingSquare(WHITE))) return { winner: WHITE };
    return HILL.includes(this.kingSquare(BLACK)) ? { winner: BLACK } : undefined;
  }

  override cannotWin(): boolean {
    return false;
  }
}
