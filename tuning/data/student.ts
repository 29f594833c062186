// Our own network and quiescence search, in this thread, for the moves between labelled positions.
import type { Move } from "../../src/board/move.js";
import { legalMoves } from "../../src/board/move-list.js";
import type { Position } from "../../src/board/position.js";
import { loadNetwork, setRoot } from "../../src/eval/accumulators.js";
import { parseNetwork } from "../../src/eval/network.js";
import builtInNetwork from "../../src/eval/tabiya.nnue";
import { createFrames } from "../../src/search/frame.js";
import { quiesce } from "../../src/search/quiescence.js";
import { INFINITE, negate } from "../../src/search/score.js";
import { attachTable } from "../../src/search/table.js";
import { play, position } from "../../src/search/thread.js";

const root = createFrames();
loadNetwork(parseNetwork(builtInNetwork));
attachTable(new ArrayBuffer(1 << 14));

/** A one-ply search, at a fraction of the cost of asking the teacher. There must be a legal move. */
export function studentMove(game: Position): Move {
  position.load(game.toSetup());
  setRoot(position);
  let best = -INFINITE;
  let choice = 0;
  for (const move of legalMoves(position)) {
    play(root, move);
    const score = negate(quiesce(root.child, -INFINITE, negate(best), false));
    position.unmake();
    if (score <= best) continue;
    best = score;
    choice = move;
  }
  return choice;
}
