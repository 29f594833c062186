import { type Choice, shortfall } from "./choices.js";
import { judge, LEAST_MARKED_LOSS } from "./judge.js";
import { winningChance } from "./scores.js";
import type { Turn } from "./turns.js";

/** About how far a longer search moves a loss, in a level position. */
const USUAL_ERROR = 0.03;
/** Even a sure mark is worth a longer look, for the sake of its reason and its better line. */
const DOUBT_OF_A_MARK = 0.35;

/** How much a longer search of a move is wanted, from 0 to 1: most where it may gain or lose a mark. */
export function doubtOf(turn: Turn, choice: Choice): number {
  if (!choice.played || !choice.other) return 0;
  const chance = winningChance(choice.best.score);
  const openness = 4 * chance * (1 - chance);
  const nearness = Math.exp(-Math.abs(shortfall(choice) - LEAST_MARKED_LOSS) / USUAL_ERROR);
  return Math.max(nearness * Math.sqrt(openness), judge(turn, choice) ? DOUBT_OF_A_MARK : 0);
}
