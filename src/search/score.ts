// Scores are in the network's units, for the side to move. engine/score.ts scales them for people.
import { MAX_PLY } from "../eval/ply-limit.js";

export const DRAW = 0;
export const MATE = 32_000;
export const INFINITE = MATE + 1;
export const NO_SCORE = MATE + 2;
/** Scores from here outwards are mates. */
export const MATE_BOUND = MATE - MAX_PLY;
/** A win that the tablebase vouches for. Like a mate, it is worth one less for each ply to reach it. */
export const TABLEBASE_WIN = MATE_BOUND - 1;
/** Scores from here outwards are proven results, where those within are guesses. */
const WIN_BOUND = TABLEBASE_WIN - MAX_PLY;

export const matedIn = (ply: number): number => ply - MATE;
export const isWin = (score: number): boolean => score >= WIN_BOUND;
export const isLoss = (score: number): boolean => score <= -WIN_BOUND;
export const isDecisive = (score: number): boolean => score >= WIN_BOUND || score <= -WIN_BOUND;
export const isMate = (score: number): boolean => score >= MATE_BOUND || score <= -MATE_BOUND;

/** How many plies lie between a decisive score and its mate, or its move into a known win. */
export const pliesToProof = (score: number): number =>
  (isMate(score) ? MATE : TABLEBASE_WIN) - Math.abs(score);

/** `-score` would give -0, which is no integer to V8 and would put the search on floats. */
export const negate = (score: number): number => 0 - score;

// What a score says of the true value. `EXACT` is both bounds at once.
export const NO_BOUND = 0;
export const UPPER_BOUND = 1;
export const LOWER_BOUND = 2;
export const EXACT = UPPER_BOUND | LOWER_BOUND;

/** Whether a score with this bound shows which side of `threshold` the true value lies. */
export const settles = (bound: number, score: number, threshold: number): boolean =>
  (bound & (score >= threshold ? LOWER_BOUND : UPPER_BOUND)) !== 0;
