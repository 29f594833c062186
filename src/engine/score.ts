// From the search's units to what people read.
import { isDecisive, isMate, LOWER_BOUND, pliesToProof, UPPER_BOUND } from "../search/score.js";
import type { Score, Wdl } from "./types.js";

// Fitted to the engine's games against itself by `npm run fit-wdl`.
/** The score from which half of all games are won. It is shown as 100 centipawns. */
export const EVEN_CHANCE_SCORE = 170;
/** How gradually the chance of winning rises around that, in centipawns. */
const SPREAD = 48;

/** A tablebase win is shown as Stockfish shows it: this many centipawns, less one for each ply. */
const TABLEBASE_CENTIPAWNS = 20_000;

function toExactScore(score: number): Score {
  if (!isDecisive(score)) {
    return { type: "cp", value: Math.round((score * 100) / EVEN_CHANCE_SCORE) | 0 };
  }
  const plies = pliesToProof(score);
  if (isMate(score))
    return { type: "mate", value: score > 0 ? (plies + 1) >> 1 : 0 - (plies >> 1) };
  return { type: "cp", value: Math.sign(score) * (TABLEBASE_CENTIPAWNS - plies), tablebase: true };
}

export function toScore(score: number, bound?: number): Score {
  const shown = toExactScore(score);
  if (bound === LOWER_BOUND) shown.bound = "lower";
  if (bound === UPPER_BOUND) shown.bound = "upper";
  return shown;
}

export function toWdl({ type, value }: Score): Wdl {
  if (type === "mate")
    return value > 0 ? { win: 1000, draw: 0, loss: 0 } : { win: 0, draw: 0, loss: 1000 };
  const chance = (centipawns: number) =>
    Math.round(1000 / (1 + Math.exp((100 - centipawns) / SPREAD)));
  const win = chance(value);
  const loss = chance(-value);
  return { win, draw: 1000 - win - loss, loss };
}
