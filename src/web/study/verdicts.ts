// A review, read back from a game's annotations. So those of Lichess and `annotate` show as ours do.
import type { Game, GameNode } from "../../game/tree.js";
import type { Move } from "../../library/move.js";
import type { Color } from "../../library/pieces.js";
import { winningChance } from "../../review/scores.js";
import type { Evaluation } from "../../review/types.js";
import { commandOf, proseOf } from "./comments.js";
import { type Glyph, glyphOf, MOVE_GLYPHS } from "./glyphs.js";

/** The marks of bad moves, from the mildest. */
export const FAULTS = MOVE_GLYPHS.filter(({ tone }) =>
  ["inaccuracy", "mistake", "blunder"].includes(tone as string),
);

export interface Verdict {
  node: GameNode;
  color: Color | undefined;
  /** White's, after the move. */
  chance: number | undefined;
  fault: Glyph | undefined;
}

/** From White's side. */
export function scoreOf(node: GameNode): Evaluation | undefined {
  const [, mate, number] = /^(#?)([+-]?\d*\.?\d+)/.exec(commandOf(node, "eval") ?? "") ?? [];
  if (!number) return undefined;
  return mate
    ? { type: "mate", value: Number(number) }
    : { type: "cp", value: Number(number) * 100 };
}

export function formatScore({ type, value }: Evaluation, digits = 2): string {
  if (type === "mate") return `#${value}`.replace("-", "−");
  const pawns = Math.abs(value / 100).toFixed(digits);
  return Number(pawns) === 0 ? pawns : `${value > 0 ? "+" : "−"}${pawns}`;
}

/** One for each move of the main line. */
export function verdictsOf(game: Game): Verdict[] {
  return [...game.mainline()].map((node) => {
    const color = node.move?.color;
    return { node, color, chance: chanceAfter(node, color), fault: glyphOf(node, FAULTS) };
  });
}

function chanceAfter(node: GameNode, mover: Color | undefined): number | undefined {
  // Mate on the board is given no score.
  if (node.variations.length === 0 && node.san?.endsWith("#")) return mover === "white" ? 1 : 0;
  const score = scoreOf(node);
  return score && winningChance(score);
}

const ADVICE = /(\S{2,9}) was best\./;

/** A move's comment, without the move that it prefers. */
export const criticismOf = ({ comments }: GameNode): string =>
  proseOf(comments).replace(ADVICE, "").trim();

/** The move that a review's comment prefers to this one. */
export function betterMoveOf({ comments, parent }: GameNode): Move | undefined {
  const san = ADVICE.exec(comments.join(" "))?.[1];
  if (!san || !parent) return undefined;
  const before = parent.position();
  return before.isLegal(san) ? before.parseMove(san) : undefined;
}
