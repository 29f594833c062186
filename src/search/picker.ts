// Hands out a node's moves, likeliest first, and generates each group only when it is reached.
import { isLegal } from "../board/legality.js";
import { type Move, moveFrom, moveTo, NO_MOVE, promotionOf } from "../board/move.js";
import { generateMoves, MAX_MOVES, NOISY, QUIET } from "../board/movegen.js";
import { QUEEN, roleOf } from "../board/piece.js";
import { MAX_PLY } from "../eval/ply-limit.js";
import { checkBit, findCheckSquares } from "./checks.js";
import { ROLE_VALUE, winsAtLeast } from "./exchange.js";
import type { Frame } from "./frame.js";
import { captureHistory, quietHistory } from "./history.js";
import { params } from "./parameters.js";
import { position } from "./thread.js";
import { dangerBit, threatBit } from "./threats.js";

export const NO_QUIETS = 0;
export const ONLY_CHECKS = 1;
export const ALL_QUIETS = 2;

const TABLE_MOVE = 0;
const GENERATE_NOISY = 1;
const GOOD_NOISY = 2;
const KILLER = 3;
const GENERATE_QUIETS = 4;
const QUIETS = 5;
const BAD_NOISY = 6;

/** Two pickers a ply: a singular search runs while its node's own picker is under way. */
const PICKERS = (MAX_PLY + 1) * 2;
const MAX_TRIED = 32;
const SPAN = MAX_MOVES + MAX_TRIED;

/** Each entry is a sixteen-bit score above its move, so the largest entry is the best move. */
const entries = new Int32Array(PICKERS * SPAN);

export class MovePicker {
  /** Which quiet moves are still handed out. */
  private quiets = ALL_QUIETS;
  /** How many moves `noteTried` has kept. */
  tried = 0;
  private stage = TABLE_MOVE;
  private tableMove: Move = NO_MOVE;
  private killer: Move = NO_MOVE;
  private cursor = 0;
  private end = 0;
  /** Losing captures wait at the start of the list, over entries that are used up. */
  private badEnd = 0;
  private badCursor = 0;

  constructor(private readonly start: number) {}

  begin(tableMove: Move, killer: Move, quiets: number): void {
    this.stage = TABLE_MOVE;
    this.tableMove = tableMove;
    this.killer = killer;
    this.quiets = quiets;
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
        const move = this.takeBest();
        if (move === this.tableMove) continue;
        if (isGoodNoisy(move)) return move;
        entries[this.badEnd++] = move;
      }
      this.stage = KILLER;
    }
    if (this.quiets === NO_QUIETS) this.stage = BAD_NOISY;
    if (this.stage === KILLER) {
      this.stage = GENERATE_QUIETS;
      if (this.isKillerPlayable()) return this.killer;
      this.killer = NO_MOVE;
    }
    if (this.stage === GENERATE_QUIETS) this.generateQuiets(frame);
    if (this.stage === QUIETS) {
      while (this.cursor < this.end) {
        const move = this.takeBest();
        if (move !== this.tableMove && move !== this.killer) return move;
      }
      this.stage = BAD_NOISY;
    }
    return this.badCursor < this.badEnd ? entries[this.badCursor++] : NO_MOVE;
  }

  /** Hands out no more quiet moves than `quiets` allows. */
  limitQuiets(quiets: number): void {
    if (quiets >= this.quiets) return;
    this.quiets = quiets;
    if (quiets === ONLY_CHECKS && this.stage === QUIETS) this.keepChecks();
  }

  /** Remembers a move that failed, to lower its history if a later one succeeds. */
  noteTried(move: Move): void {
    if (this.tried < MAX_TRIED) entries[this.start + MAX_MOVES + this.tried++] = move;
  }

  triedMove(index: number): Move {
    return entries[this.start + MAX_MOVES + index];
  }

  private isKillerPlayable(): boolean {
    const { killer } = this;
    if (killer === NO_MOVE || killer === this.tableMove) return false;
    return !position.isNoisy(killer) && isLegal(position, killer);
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
    this.end = generateMoves(position, QUIET, entries, this.cursor);
    if (this.quiets === ONLY_CHECKS) this.keepChecks();
    else findCheckSquares();
    for (let index = this.cursor; index < this.end; index++) {
      entries[index] |= quietScore(frame, entries[index]) << 16;
    }
    this.stage = QUIETS;
  }

  private keepChecks(): void {
    findCheckSquares();
    let kept = this.cursor;
    for (let index = kept; index < this.end; index++) {
      const entry = entries[index];
      entries[kept] = entry;
      kept += checkBit(roleOf(position.squares[moveFrom(entry)]), moveTo(entry));
    }
    this.end = kept;
  }

  /** One pass of a selection sort: most nodes want only their first few moves. */
  private takeBest(): Move {
    const { cursor, end } = this;
    let best = entries[cursor];
    for (let index = cursor + 1; index < end; index++) {
      // Keeps the larger and leaves the smaller behind, without a branch to mispredict.
      const entry = entries[index];
      entries[index] = Math.min(entry, best);
      best = Math.max(entry, best);
    }
    this.cursor = cursor + 1;
    return best & 0xffff;
  }
}

/** History, and what it is slow to learn: safe checks, and keeping out of cheaper pieces' reach. */
function quietScore(frame: Frame, move: Move): number {
  const from = moveFrom(move);
  const to = moveTo(move);
  const role = roleOf(position.squares[from]);
  const safetyGained = dangerBit(frame, role, from) - dangerBit(frame, role, to);
  const safeCheck = checkBit(role, to) & ~threatBit(frame, to);
  const bonus =
    Math.imul(safetyGained, params.escapeBonus) + Math.imul(safeCheck, params.checkBonus);
  return (quietHistory(frame, move) + bonus) >> 1;
}

function isGoodNoisy(move: Move): boolean {
  const promotion = promotionOf(move);
  if (promotion !== 0) return promotion === QUEEN;
  return winsAtLeast(position, move, 0 - params.goodCaptureMargin - (captureHistory(move) >> 6));
}

const pickers = Array.from({ length: PICKERS }, (_, index) => new MovePicker(index * SPAN));

export const pickerOf = (frame: Frame): MovePicker =>
  pickers[(frame.ply << 1) | (frame.excluded === NO_MOVE ? 0 : 1)];
