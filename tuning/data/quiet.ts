import { isDeadMaterial } from "../../src/board/draws.js";
import { generateMoves, MAX_MOVES, NOISY } from "../../src/board/movegen.js";
import type { Position } from "../../src/board/position.js";
import { winsAtLeast } from "../../src/search/exchange.js";

const captures = new Int32Array(MAX_MOVES);

/** Whether a static score says what the position is worth: no check, and no material to be won. */
export function isQuiet(position: Position): boolean {
  if (position.state.inCheck || isDeadMaterial(position)) return false;
  const end = generateMoves(position, NOISY, captures, 0);
  for (let index = 0; index < end; index++) {
    if (winsAtLeast(position, captures[index], 1)) return false;
  }
  return true;
}
