// What the transposition table knows of a position, in the search's terms.
import { FIFTY_MOVE_PLIES } from "../board/draws.js";
import { type Move, NO_MOVE } from "../board/move.js";
import type { State } from "../board/state.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import { boundOf, depthOf, detailsOf, NOT_FOUND, wasPvOf } from "./bucket.js";
import { findEntry, placeOf, tableWord, tagOf, writeEntry } from "./buckets.js";
import {
  isDecisive,
  isLoss,
  isWin,
  NO_BOUND,
  NO_SCORE,
  pliesToProof,
  TABLEBASE_WIN,
} from "./score.js";

/** What `probe` found. On a miss, the bound is `NO_BOUND` and the scores are `NO_SCORE`. */
export const found = {
  move: NO_MOVE,
  score: 0,
  staticEval: 0,
  depth: 0,
  bound: NO_BOUND,
  wasPv: false,
};

export function probe(state: State, ply: number): void {
  const entry = findEntry(placeOf(state.keyHi), tagOf(state.keyLo));
  if (entry !== NOT_FOUND) {
    const result = tableWord(entry);
    const details = tableWord(entry + 1);
    found.move = result & 0xffff;
    found.bound = isOutOfReach(result >> 16, state, ply) ? NO_BOUND : boundOf(details);
    found.score = found.bound === NO_BOUND ? NO_SCORE : shiftProof(result >> 16, 0 - ply);
    found.staticEval = details >> 16;
    found.depth = depthOf(details);
    found.wasPv = wasPvOf(details);
    return;
  }
  found.move = NO_MOVE;
  found.bound = NO_BOUND;
  found.score = NO_SCORE;
  found.staticEval = NO_SCORE;
  found.depth = -1;
  found.wasPv = false;
}

export function store(
  state: State,
  ply: number,
  depth: number,
  bound: number,
  score: number,
  move: Move,
  staticEval: number,
  wasPv: boolean,
): void {
  const result = (shiftProof(score, ply) << 16) | move;
  const details = detailsOf(staticEval, wasPv, bound, depth);
  writeEntry(placeOf(state.keyHi), tagOf(state.keyLo), result, details);
}

/**
 * Mates that are built on other stored mates grow ever longer. One that the fifty-move rule may stop
 * cannot be trusted, and one past the last ply would pass for an ordinary score that no move improves.
 */
function isOutOfReach(score: number, { halfmoves }: State, ply: number): boolean {
  if (!isDecisive(score)) return false;
  // The tablebase's own word holds only at a count of zero. Later it would pass for progress.
  if (Math.abs(score) === TABLEBASE_WIN) return halfmoves > 0;
  const plies = pliesToProof(score);
  return plies > FIFTY_MOVE_PLIES - halfmoves || plies > MAX_PLY - ply;
}

/** The search counts mates and tablebase wins from the root, and the table from the position itself. */
function shiftProof(score: number, plies: number): number {
  if (isWin(score)) return score + plies;
  return isLoss(score) ? score - plies : score;
}
