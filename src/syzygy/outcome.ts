// The two things that tables say of a position, both for the side to move.
import { FIFTY_MOVE_PLIES } from "../board/draws.js";

/** The result with best play, if the fifty-move count has just been zeroed. */
export type Wdl = -2 | -1 | 0 | 1 | 2;
export const LOSS = -2;
/** A loss that the fifty-move rule saves. */
export const BLESSED_LOSS = -1;
export const DRAWN = 0;
/** A win that the fifty-move rule spoils. */
export const CURSED_WIN = 1;
export const WIN = 2;

export const reverse = (wdl: Wdl): Wdl => (0 - wdl) as Wdl;
export const isSpoiled = (wdl: Wdl): boolean => wdl === CURSED_WIN || wdl === BLESSED_LOSS;

/**
 * DTZ counts the plies to the next capture, pawn move or mate, with the sign of the result. It is a
 * hundred more where the fifty-move rule spoils that result.
 */
export const toDtz = (wdl: Wdl, plies: number): number =>
  Math.sign(wdl) * (isSpoiled(wdl) ? plies + FIFTY_MOVE_PLIES : plies);
