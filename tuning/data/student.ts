// Our own network and search, in this thread. It plays the games that the teacher labels.
import { HIGH } from "../../src/board/bits.js";
import { OCCUPIED } from "../../src/board/board.js";
import { type Move, NO_MOVE } from "../../src/board/move.js";
import { legalMoves } from "../../src/board/move-list.js";
import { opposite } from "../../src/board/piece.js";
import type { Position } from "../../src/board/position.js";
import type { Setup } from "../../src/board/setup.js";
import { loadNetwork, setRoot } from "../../src/eval/accumulators.js";
import { evaluate, MAX_EVAL } from "../../src/eval/evaluate.js";
import { parseNetwork } from "../../src/eval/network.js";
import builtInNetwork from "../../src/eval/tabiya.nnue";
import { attachTable, clearTable } from "../../src/search/buckets.js";
import { forgetGames } from "../../src/search/deepening.js";
import { createFrames, PV_NODE } from "../../src/search/frame.js";
import { quiesce } from "../../src/search/quiescence.js";
import { INFINITE, negate } from "../../src/search/score.js";
import { search } from "../../src/search/search.js";
import { play, position, thread } from "../../src/search/thread.js";
import { clearThreats } from "../../src/search/threats.js";
import type { Random } from "../random.js";
import { isQuiet } from "./quiet.js";

/** With each move tried, the student settles for this much less, doubling every sixteen tries. */
const TOLERANCE_PER_TRY = 3;
/** A capture that gains less than this is left to chance, like any other move. */
const CLEAR_GAIN = 150;
const MAX_DEPTH = 12;

const root = createFrames();
attachTable(new ArrayBuffer(1 << 17));

/** Forgets every earlier game, so that the next ones depend on their seed alone. */
export function startStudent(network: Uint8Array = builtInNetwork): void {
  loadNetwork(parseNetwork(network));
  clearTable(0, 1);
  clearThreats();
  forgetGames();
  for (let frame = root; frame !== frame.child; frame = frame.child) frame.reset();
}

/**
 * Deepens a search of `position` until it has used `nodes`. `visit` is called with the position set
 * to a node of the tree, `gap` nodes apart on average. Returns `NO_MOVE` if the best that the
 * mover has is a draw by repetition.
 */
export function think(nodes: number, gap: number, random: Random, visit: () => void): Move {
  let granted = 0;
  const grant = () => {
    thread.nodesUntilCheck = 1 + random.below(2 * gap - 1);
    granted += thread.nodesUntilCheck;
  };
  // The search stops to ask its watchdog about limits, so a sample costs it no code of its own.
  thread.watchdog = {
    check() {
      visit();
      grant();
    },
  };
  grant();
  setRoot(position);
  for (let depth = 1; depth <= MAX_DEPTH && granted - thread.nodesUntilCheck < nodes; depth++) {
    thread.rootDepth = depth;
    search(root, depth, -INFINITE, INFINITE, PV_NODE);
  }
  thread.watchdog = undefined;
  return root.pvLength > 0 ? root.pv[0] : NO_MOVE;
}

/** The first move drawn at random whose capture search scores nearly `wanted`, if there is a move. */
function randomMoveNear(wanted: number, random: Random): Move {
  const moves = legalMoves(position);
  if (moves.length === 0) return NO_MOVE;
  for (let tries = 0, enough = wanted; ; tries++) {
    const move = random.pick(moves);
    enough -= TOLERANCE_PER_TRY << (tries >> 4);
    if (enough <= -MAX_EVAL || scoresAtLeast(move, enough)) return move;
  }
}

/** A capture if one clearly gains, or else a random move that loses little. */
export function casualMove(random: Random): Move {
  setRoot(position);
  const score = quiesce(root, -INFINITE, INFINITE, true);
  const isClear = root.pvLength > 0 && score > evaluate(position, 0) + CLEAR_GAIN;
  return isClear ? root.pv[0] : randomMoveNear(score, random);
}

/** Whether a game can start here: it is legal and quiet, and nobody leads by `margin`. */
export function isLevel(setup: Setup, margin: number): boolean {
  position.load(setup);
  const { turn, sets } = position;
  const king = position.kingSquare(opposite(turn));
  if (position.isAttacked(king, turn, sets[OCCUPIED], sets[HIGH + OCCUPIED])) return false;
  if (!isQuiet(position)) return false;
  setRoot(position);
  return Math.abs(evaluate(position, 0)) < margin;
}

/** Plays casual moves for `plies`, or to the game's end. */
export function playCasually(game: Position, plies: number, random: Random): void {
  position.load(game.toSetup());
  for (let ply = 0; ply < plies; ply++) {
    const move = casualMove(random);
    if (move === NO_MOVE) return;
    position.make(move);
    game.make(move);
  }
}

function scoresAtLeast(move: Move, bar: number): boolean {
  play(root, move);
  const score = negate(quiesce(root.child, negate(bar), 1 - bar, false));
  position.unmake();
  return score >= bar;
}
