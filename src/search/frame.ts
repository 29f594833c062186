import { type Move, NO_MOVE } from "../board/move.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import { NO_BOUND, NO_SCORE } from "./score.js";

// What a node is expected to do: fail low, fail high, or lie on the principal variation.
export const ALL_NODE = 0;
export const CUT_NODE = 1;
export const PV_NODE = 2;

/** What the search knows at one ply of the current line. */
export class Frame {
  /** The network's score as it came, which is what the table keeps. */
  rawEval = NO_SCORE;
  /** The same after correction; `NO_SCORE` in check. */
  staticEval = NO_SCORE;
  /** How far the correction moved it. A position that the network misjudges needs more search. */
  uncertainty = 0;
  /** Whether the static score is better than at this side's previous turn, or well above beta. */
  improving = false;
  /** Whether this position is, or once was, on a principal variation. */
  wasPv = false;

  tableMove: Move = NO_MOVE;
  isTableMoveNoisy = false;
  tableScore = NO_SCORE;
  tableDepth = 0;
  tableBound = NO_BOUND;

  /** The last quiet move to be best at this ply. */
  killer: Move = NO_MOVE;
  /** The move left out while testing whether it is the only good one. */
  excluded: Move = NO_MOVE;
  /** How far the other moves fell short in that test, or 0 if they did not or there was none. */
  singularLead = 0;
  /** Beta cutoffs at this ply since its grandparent was entered, but for those by an only move. */
  cutoffs = 0;

  /** The piece and target of the move being searched from here, as `pieceTo` packs them. */
  played = 0;
  /** Its place in the order of moves tried, from 1. */
  moveCount = 0;
  /** How many plies that move's search was reduced by. */
  reduction = 0;

  readonly pv = new Int32Array(MAX_PLY + 1);
  pvLength = 0;

  // Frames beyond either end of the stack point at themselves.
  parent: Frame = this;
  child: Frame = this;

  constructor(readonly ply: number) {}

  /** Drops what an earlier search left, so that the same search always counts the same nodes. */
  reset(): void {
    this.killer = NO_MOVE;
    this.cutoffs = 0;
    this.moveCount = 0;
  }

  /** The principal variation becomes `move`, followed by the child's. */
  extendPv(move: Move): void {
    const { pv, pvLength } = this.child;
    this.pv[0] = move;
    for (let index = 0; index < pvLength; index++) this.pv[index + 1] = pv[index];
    this.pvLength = pvLength + 1;
  }
}

/** Links a whole stack and returns its root. */
export function createFrames(): Frame {
  const beforeRoot = new Frame(-1);
  let last = beforeRoot;
  for (let ply = 0; ply <= MAX_PLY; ply++) {
    last.child = new Frame(ply);
    last.child.parent = last;
    last = last.child;
  }
  return beforeRoot.child;
}
