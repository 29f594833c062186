// Hands out a node's moves, likeliest first, and generates each group only when it is reached.
import { isLegal } from "../board/legality.js";
import { type Move, moveTo, NO_MOVE, promotionOf } from "../board/move.js";
import { generateMoves, MAX_MOVES, NOISY, QUIET } from "../board/movegen.js";
import { QUEEN, roleOf } from "../board/piece.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import { findCheckSquares } from "./checks.js";
import { ROLE_VALUE, winsAtLeast } from "./exchange.js";
import type { Frame } from "./frame.js";
import { captureHistory } from "./history.js";
import { promiseOf } from "./promise.js";
import { findTactics } from "./tactics.js";
import { position } from "./thread.js";

// The ends of the range of bars that a quiet move's promise may have to reach.
export const ALL_QUIETS = -(1 << 15);
export const NO_QUIETS = 1 << 15;

const TABLE_MOVE = 0;
const GENERATE_NOISY = 1;
const GOOD_NOISY = 2;
const GENERATE_QUIETS = 3;
const QUIETS = 4;
const BAD_NOISY = 5;

/** Two pickers a ply: a singular search runs while its node's own picker is under way. */
const PICKERS = (MAX_PLY + 1) * 2;
const MAX_TRIED = 32;
const SPAN = MAX_MOVES + MAX_TRIED;

/** Each entry is a sixteen-bit score above its move, so the largest entry is the best move. */
const entries = new Int32Array(PICKERS * SPAN);

export class MovePicker {
  /** The least promise with which a quiet move is still handed out. */
  private bar = ALL_QUIETS;
  /** That of the last quiet move handed out. */
  promise = 0;
  /** How many moves `noteTried` has kept. */
  tried = 0;
  private stage = TABLE_MOVE;
  private tableMove: Move = NO_MOVE;
  private cursor = 0;
  private end = 0;
  /** Losing captures wait at the start of the list, over entries that are used up. */
  private badEnd = 0;
  private badCursor = 0;

  constructor(private readonly start: number) {}

  begin(tableMove: Move, bar: number): void {
    this.stage = TABLE_MOVE;
    this.tableMove = tableMove;
    this.bar = bar;
    this.tried = 0;
    this.badEnd = this.start;
    this.badCursor = this.start;
  }

  /** Whether only captures that lose material are left. */
  isAtBadCaptures(): boolean {
    return this.stage === BAD_NOISY;
  }

  /** The next legal move, or `NO_MOVE`. */
  next(frame: Frame): Move {
    if (this.stage === TABLE_MOVE) {
      this.stage = GENERATE_NOISY;
      if (this.tableMove !== NO_MOVE && isLegal(position, this.tableMove)) return this.tableMove;
    }
    if (this.stage === GENERATE_NOISY) this.generateNoisy();
    if (this.stage === GOOD_NOISY) {
      while (this.cursor < this.end) {
        const move = this.takeBest() & 0xffff;
        if (move === this.tableMove) continue;
        if (isGoodNoisy(move)) return move;
        entries[this.badEnd++] = move;
      }
      this.stage = GENERATE_QUIETS;
    }
    if (this.bar >= NO_QUIETS) this.stage = BAD_NOISY;
    if (this.stage === GENERATE_QUIETS) this.generateQuiets(frame);
    if (this.stage === QUIETS) {
      const best = this.cursor < this.end ? this.takeBest() : NO_MOVE;
      this.promise = best >> 16;
      if (best !== NO_MOVE && this.promise >= this.bar) return best & 0xffff;
      this.stage = BAD_NOISY;
    }
    return this.badCursor < this.badEnd ? entries[this.badCursor++] : NO_MOVE;
  }

  /** Hands out no more quiet moves whose promise is below `bar`. */
  limitQuiets(bar: number): void {
    this.bar = bar;
  }

  /** Remembers a move that failed, to lower its history if a later one succeeds. */
  noteTried(move: Move): void {
    if (this.tried < MAX_TRIED) entries[this.start + MAX_MOVES + this.tried++] = move;
  }

  triedMove(index: number): Move {
    return entries[this.start + MAX_MOVES + index];
  }

  private generateNoisy(): void {
    const end = generateMoves(position, NOISY, entries, this.start);
    for (let index = this.start; index < end; index++) {
      const move = entries[index];
      const gain =
        ROLE_VALUE[roleOf(position.squares[moveTo(move)])] + ROLE_VALUE[promotionOf(move)];
      entries[index] = (((gain << 3) + (captureHistory(move) >> 2)) << 16) | move;
    }
    this.cursor = this.start;
    this.end = end;
    this.stage = GOOD_NOISY;
  }

  private generateQuiets(frame: Frame): void {
    const { cursor, bar, tableMove } = this;
    const end = generateMoves(position, QUIET, entries, cursor);
    findCheckSquares();
    findTactics(frame);
    let kept = cursor;
    for (let index = cursor; index < end; index++) {
      const move = entries[index];
      const promise = promiseOf(frame, move);
      entries[kept] = (promise << 16) | move;
      kept += +(promise >= bar) & +(move !== tableMove);
    }
    this.end = kept;
    this.stage = QUIETS;
  }

  /** One pass of a selection sort: most nodes want only their first few moves. */
  private takeBest(): number {
    const { cursor, end } = this;
    let best = entries[cursor];
    for (let index = cursor + 1; index < end; index++) {
      // Keeps the larger and leaves the smaller behind, without a branch to mispredict.
      const entry = entries[index];
      entries[index] = Math.min(entry, best);
      best = Math.max(entry, best);
    }
    this.cursor = cursor + 1;
    return best;
  }
}

function isGoodNoisy(move: Move): boolean {
  const promotion = promotionOf(move);
  if (promotion !== 0) return promotion === QUEEN;
  return winsAtLeast(position, move, -40 - (captureHistory(move) >> 6));
}

const pickers = Array.from({ length: PICKERS }, (_, index) => new MovePicker(index * SPAN));

export const pickerOf = (frame: Frame): MovePicker =>
  pickers[(frame.ply << 1) | (frame.excluded === NO_MOVE ? 0 : 1)];
