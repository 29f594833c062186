// What a search is asked, what it needs from its surroundings, and what it answers.
import type { Move } from "../board/move.js";
import type { Setup } from "../board/setup.js";
import type { TimeBudget } from "./time.js";

export const MAX_DEPTH = 120;

export interface SearchTask {
  setup: Setup;
  /** Legal moves from `setup` to the root. They matter for repetitions. */
  history: Move[];
  /** The legal moves to choose among: at least one. */
  candidates: Move[];
  multiPv: number;
  depth: number;
  nodes?: number;
  /** Stop on finding a mate in this many moves or fewer. */
  mate?: number;
  time?: TimeBudget;
  /** How to use this thread's tablebase. If left out, it is not used. */
  tablebase?: TablebaseUse;
  /** How many searches the table has seen, for ageing. */
  generation: number;
}

export interface TablebaseUse {
  /** The most men that a position may have to be probed. */
  probeLimit: number;
  /** The least depth at which a position with that many is probed. */
  probeDepth: number;
  /** Whether a win that takes too long is a draw. */
  fiftyMoveRule: boolean;
}

export interface SearchHost {
  /** Told this thread's node count every so often. Returns the count of all threads. */
  shareNodes(nodes: number): number;
  /** The same, for the positions that the tablebase has settled. */
  shareTablebaseHits(hits: number): number;
  isStopRequested(): boolean;
  /** While this holds, time limits do not. */
  isPondering(): boolean;
  /** Milliseconds since the search was asked for. */
  elapsed(): number;
  /** Milliseconds that the clock has run: the same, less any time spent pondering. */
  clockTime(): number;
  report(progress: SearchProgress): void;
  reportMove(depth: number, move: Move, moveNumber: number): void;
}

export interface SearchLine {
  depth: number;
  selectiveDepth: number;
  score: number;
  bound: number;
  pv: Move[];
  /** Whether the score is the tablebase's, and so certain. */
  isKnown?: boolean;
}

export interface SearchProgress {
  /** Best first. */
  lines: SearchLine[];
  nodes: number;
  tablebaseHits: number;
  /** Thousandths of the table in use. */
  tableUsage: number;
}
