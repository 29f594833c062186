// Which moves get a mark, and how accurate each side was.
import { Chess } from "../library/chess.js";
import { type Choice, shortfall } from "./choices.js";
import { winsMaterialAtOnce } from "./material.js";
import { matedIn, matesIn, winningChance } from "./scores.js";
import type { Turn } from "./turns.js";
import type { Judgement } from "./types.js";

export const LEAST_MARKED_LOSS = 0.05;
const THRESHOLDS: [Judgement, number][] = [
  ["blunder", 0.2],
  ["mistake", 0.1],
  ["inaccuracy", LEAST_MARKED_LOSS],
];
/** A mate in up to this many moves is one that a player can be asked to see. */
export const SHORT_MATE = 5;
/** Putting a mate off by fewer moves than this is not giving it up, unless it was mate in one. */
const MATE_DELAY = 3;
/** With less chance than this, about ten pawns down, it no longer matters how soon mate comes. */
const HOPELESS = 0.015;
/** An only move is this much better than any other... */
const ONLY_MOVE_LEAD = 0.2;
/** ...and leaves at least this chance. */
const PLAYABLE = 0.35;
/** A move that loses this much chance is half as accurate as the best. */
const HALF_ACCURACY_LOSS = 0.12;

/** The share of the point that the move made gave away. */
export const lossOf = ({ played, best }: Choice): number =>
  played ? Math.max(0, winningChance(best.score) - winningChance(played.score)) : 0;

export function judge(turn: Turn, choice: Choice): Judgement | undefined {
  const loss = lossOf(choice);
  const judgement = THRESHOLDS.find(([, threshold]) => loss >= threshold)?.[0];
  if (judgement) return judgement;
  if (givesUpShortMate(choice) || walksIntoShortMate(choice)) return "inaccuracy";
  return isOnlyMove(turn, choice) ? "only-move" : undefined;
}

export function givesUpShortMate({ played, best }: Choice): boolean {
  const moves = matesIn(best.score);
  if (!played || moves > SHORT_MATE) return false;
  return matesIn(played.score) - moves >= (moves === 1 ? 1 : MATE_DELAY);
}

function walksIntoShortMate({ played, best }: Choice): boolean {
  if (!played) return false;
  return matedIn(played.score) <= SHORT_MATE && winningChance(best.score) >= HOPELESS;
}

function isOnlyMove(turn: Turn, choice: Choice): boolean {
  return (
    -shortfall(choice) >= ONLY_MOVE_LEAD &&
    winningChance(choice.best.score) >= PLAYABLE &&
    !isObvious(turn)
  );
}

/** Nobody has to find a recapture, or the taking of what hangs. */
function isObvious({ fen, previous, move }: Turn): boolean {
  if (!move?.captured) return false;
  const isRecapture = previous?.captured !== undefined && previous.to === move.to;
  return isRecapture || winsMaterialAtOnce(new Chess(fen), move);
}

/** From 0 to 100, for one side's losses. */
export function accuracyOf(losses: number[]): number {
  const total = losses.reduce((sum, loss) => sum + 0.5 ** (loss / HALF_ACCURACY_LOSS), 0);
  return (100 * total) / losses.length;
}
