// From what the searches found to what callers get.
import { COLORS, type Color } from "../library/pieces.js";
import type { Choice } from "./choices.js";
import { accuracyOf, judge, lossOf, SHORT_MATE } from "./judge.js";
import { explain, sanOf } from "./reasons.js";
import { matesIn, winningChance } from "./scores.js";
import type { Turn } from "./turns.js";
import type { GameReview, ReviewedMove, ReviewedPosition } from "./types.js";

const BETTER_LINE_PLIES = 8;

export function report(turns: Turn[], choices: Choice[]): GameReview {
  const positions = turns.map(({ color }, index) => fromWhitesSide(color, choices[index]));
  const moves = turns.flatMap((turn, index): ReviewedMove[] => {
    if (!turn.move) return [];
    const { color, san } = turn.move;
    const choice = choices[index];
    return [{ color, san, ...positions[index + 1], loss: lossOf(choice), ...mark(turn, choice) }];
  });
  const accuracy: GameReview["accuracy"] = {};
  for (const color of COLORS) {
    const made = moves.filter((move, index) => move.color === color && choices[index].played);
    if (made.length > 0) accuracy[color] = accuracyOf(made.map(({ loss }) => loss));
  }
  return { start: positions[0], moves, accuracy };
}

function fromWhitesSide(color: Color, { best: { score } }: Choice): ReviewedPosition {
  const chance = winningChance(score);
  if (color === "white") return { score, chance };
  return { score: { ...score, value: 0 - score.value }, chance: 1 - chance };
}

function mark(turn: Turn, choice: Choice): Partial<ReviewedMove> {
  const judgement = judge(turn, choice);
  if (!judgement) return {};
  if (judgement === "only-move") return { judgement };
  const { score, pv } = choice.best;
  const shown = matesIn(score) <= SHORT_MATE ? pv : pv.slice(0, BETTER_LINE_PLIES);
  const reason = explain(turn, choice);
  return { judgement, ...(reason && { reason }), betterLine: sanOf(turn.fen, shown) };
}
