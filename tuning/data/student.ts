// Our own network and quiescence search, in this thread, for the moves between labelled positions.
import { type Move, NO_MOVE } from "../../src/board/move.js";
import { legalMoves } from "../../src/board/move-list.js";
import type { Position } from "../../src/board/position.js";
import { loadNetwork, setRoot } from "../../src/eval/accumulators.js";
import { evaluate, MAX_EVAL } from "../../src/eval/evaluate.js";
import { parseNetwork } from "../../src/eval/network.js";
import builtInNetwork from "../../src/eval/tabiya.nnue";
import { createFrames } from "../../src/search/frame.js";
import { quiesce } from "../../src/search/quiescence.js";
import { INFINITE, negate } from "../../src/search/score.js";
import { attachTable } from "../../src/search/table.js";
import { play, position } from "../../src/search/thread.js";
import type { Random } from "../random.js";

/** With each move tried, the student settles for this much less, doubling every sixteen tries. */
const TOLERANCE_PER_TRY = 3;
/** A capture that gains less than this is left to chance, like any other move. */
const CLEAR_GAIN = 150;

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

/** A capture if one clearly gains, or else the first move drawn at random that loses little. */
function chooseMove(random: Random): Move {
  setRoot(position);
  let enough = quiesce(root, -INFINITE, INFINITE, true);
  if (root.pvLength > 0 && enough > evaluate(position, 0) + CLEAR_GAIN) return root.pv[0];
  const moves = legalMoves(position);
  if (moves.length === 0) return NO_MOVE;
  for (let tries = 0; ; tries++) {
    const move = random.pick(moves);
    enough -= TOLERANCE_PER_TRY << (tries >> 4);
    if (enough <= -MAX_EVAL || scoresAtLeast(move, enough)) return move;
  }
}

function scoresAtLeast(move: Move, bar: number): boolean {
  play(root, move);
  const score = negate(quiesce(root.child, negate(bar), 1 - bar, false));
  position.unmake();
  return score >= bar;
}
