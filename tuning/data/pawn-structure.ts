// Made-up pawn structures. Short searches seldom build the chains and blockades of real games.
import { BLACK, type Color, makePiece, PAWN, WHITE } from "../../src/board/piece.js";
import { makeSquare } from "../../src/board/square.js";
import type { Random } from "../random.js";

// White's pawn in a blocked pair stands between these ranks, counted from 0.
const LOWEST_FRONT = 2;
const HIGHEST_FRONT = 4;
/** From one file to the next. Most steps are diagonal, which makes chains. */
const FRONT_STEPS = [-1, -1, 0, 1, 1];
const MIN_PAIRED_SHARE = 0.3;
const MAX_PAIRED_SHARE = 0.95;
/** Of the files that have no pair. */
const LONE_PAWN_SHARE = 0.5;

/** A board with pawns alone. Most of them face each other across a front that winds over the files. */
export function randomPawnStructure(random: Random): Uint8Array {
  const board = new Uint8Array(64);
  const pairedShare = MIN_PAIRED_SHARE + (MAX_PAIRED_SHARE - MIN_PAIRED_SHARE) * random.next();
  const blockedShare = random.next();
  let front = LOWEST_FRONT + random.below(HIGHEST_FRONT - LOWEST_FRONT + 1);

  for (let file = 0; file < 8; file++) {
    const place = (color: Color, ownRank: number) => {
      board[makeSquare(file, color === WHITE ? ownRank : 7 - ownRank)] = makePiece(color, PAWN);
    };
    const step = random.pick(FRONT_STEPS);
    front += front + step < LOWEST_FRONT || front + step > HIGHEST_FRONT ? -step : step;
    if (random.chance(pairedShare)) {
      const isBlocked = random.chance(blockedShare);
      const rankUpTo = (limit: number) => (isBlocked ? limit : 1 + random.below(limit));
      place(WHITE, rankUpTo(front));
      place(BLACK, rankUpTo(6 - front));
    } else if (random.chance(LONE_PAWN_SHARE)) {
      place(random.pick([WHITE, BLACK] as const), 1 + random.below(5));
    }
  }
  return board;
}
