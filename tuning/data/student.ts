// Our own network and quiescence search, in this thread, for the moves between labelled positions.
import { type Move, NO_MOVE } from "../../src/board/move.js";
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
import type { Random } from "../random.js";

/** A move that loses no more than this, in the network's units, is good enough. */
const TOLERANCE = 24;

const root = createFrames();
loadNetwork(parseNetwork(builtInNetwork));
attachTable(new ArrayBuffer(1 << 14));

/** Plays on for `plies`, or to the game's end, at a fraction of the cost of asking the teacher. */
export function playAsStudent(game: Position, plies: number, random: Random): void {
  position.load(game.toSetup());
  for (let ply = 0; ply < plies; ply++) {
    const move = chooseMove(random);
    if (move === NO_MOVE) return;
    position.make(move);
    game.make(move);
  }
}

/** The first move, in random order, that is good enough. Failing that, the best. */
function chooseMove(random: Random): Move {
  setRoot(position);
  const enough = quiesce(root, -INFINITE, INFINITE, false) - TOLERANCE;
  const untried = legalMoves(position);
  let best = -INFINITE;
  let choice = NO_MOVE;
  for (let left = untried.length; left > 0 && best < enough; left--) {
    const index = random.below(left);
    const move = untried[index];
    untried[index] = untried[left - 1];
    play(root, move);
    const score = negate(quiesce(root.child, -INFINITE, negate(best), false));
    position.unmake();
    if (score <= best) continue;
    best = score;
    choice = move;
  }
  return choice;
}
