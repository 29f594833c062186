// The true values of positions. Tables know nothing of en passant, and where a capture settles the
// matter they store whatever compresses best, so a probe is a small search.
import { OCCUPIED } from "../board/board.js";
import { EN_PASSANT, type Move, moveFrom, moveKind, moveTo } from "../board/move.js";
import { hasLegalMove, legalMoves } from "../board/move-list.js";
import { generateMoves, MAX_MOVES, NOISY } from "../board/movegen.js";
import { EMPTY } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { NO_SQUARE } from "../board/square.js";
import { BARE_KINGS, isPawn, MAX_MEN, materialOf } from "./material.js";
import { BLESSED_LOSS, DRAWN, LOSS, reverse, toDtz, type Wdl, WIN } from "./outcome.js";
import { Shelf } from "./shelf.js";
import { countTables, type TableFile, type Warn } from "./source.js";
import { OTHER_TURN } from "./table.js";

const isCapture = ({ squares }: Position, move: Move): boolean =>
  squares[moveTo(move)] !== EMPTY || moveKind(move) === EN_PASSANT;

const isZeroing = (position: Position, move: Move): boolean =>
  isCapture(position, move) || isPawn(position.squares[moveFrom(move)]);

export const isMated = (position: Position): boolean =>
  position.state.inCheck && !hasLegalMove(position);

/** Every answer is `undefined` if it needs a table that is not there. */
export class Prober {
  readonly maxMen: number;
  private readonly shelf: Shelf;
  /** A stretch for each number of men, as every capture leads to the next. */
  private readonly captures = new Int32Array((MAX_MEN + 1) * MAX_MOVES);

  /** Of several copies of a table, the first that proves sound is used. */
  constructor(files: TableFile[], warn: Warn) {
    this.maxMen = countTables(files).maxPieces;
    this.shelf = new Shelf(files, warn);
  }

  /** How many times it has had to wait for a file. */
  get reads(): number {
    return this.shelf.cache.misses;
  }

  close(): void {
    this.shelf.cache.files.close();
  }

  /** Whether there is a table for the position. The other methods may be asked only if there is. */
  covers(position: Position): boolean {
    if (position.state.castlingRights !== 0 || position.count(OCCUPIED) > MAX_MEN) return false;
    const material = materialOf(position);
    return material === BARE_KINGS || this.shelf.hasWdl(material);
  }

  /** The better of the best capture and what the table stores, which is never more than the truth. */
  wdl(position: Position): Wdl | undefined {
    const material = materialOf(position);
    if (material === BARE_KINGS) return DRAWN;
    const start = position.count(OCCUPIED) * MAX_MOVES;
    const end = generateMoves(position, NOISY, this.captures, start);
    let best: Wdl = LOSS;
    let isInDoubt = false;
    for (let index = start; index < end; index++) {
      if (!isCapture(position, this.captures[index])) continue;
      const wdl = this.wdlOfMove(position, this.captures[index]);
      if (wdl === WIN) return WIN;
      if (wdl === undefined) isInDoubt = true;
      else if (wdl > best) best = wdl;
    }
    // The table would take such a position for stalemate.
    const stored = mustTakeEnPassant(position) ? undefined : this.shelf.wdl(position, material);
    if (isInDoubt && stored !== WIN) return undefined;
    if (stored === undefined) return resultWithoutTable(position, best);
    return stored > best ? stored : best;
  }

  /** For a position whose result is `wdl`. */
  dtz(position: Position, wdl: Wdl): number | undefined {
    if (wdl === DRAWN) return 0;
    const moves = legalMoves(position);
    const isZeroingBest = this.isZeroingBest(position, moves, wdl);
    if (isZeroingBest === undefined) return undefined;
    if (isZeroingBest) return toDtz(wdl, 1);
    // If en passant is what saves the game, the table holds the distance to a plain loss.
    const isStored = wdl !== BLESSED_LOSS || position.state.epSquare === NO_SQUARE;
    const stored = isStored ? this.shelf.dtz(position, materialOf(position), wdl) : OTHER_TURN;
    return stored === OTHER_TURN ? this.dtzOfBestMove(position, moves, wdl) : stored;
  }

  /** The result after a move, for the side that makes it. */
  wdlOfMove(position: Position, move: Move): Wdl | undefined {
    position.make(move);
    const reply = this.wdl(position);
    position.unmake();
    return reply === undefined ? undefined : reverse(reply);
  }

  /** For a move whose result is `wdl`. The move itself counts, so one that zeroes or mates has 1. */
  dtzOfMove(position: Position, move: Move, wdl: Wdl): number | undefined {
    if (wdl === DRAWN) return 0;
    if (isZeroing(position, move)) return toDtz(wdl, 1);
    position.make(move);
    const reply = isMated(position) ? 0 : this.dtz(position, reverse(wdl));
    position.unmake();
    return reply === undefined ? undefined : Math.sign(wdl) - reply;
  }

  /** The winner zeroes the count as soon as that keeps the result, and the loser only when forced. */
  private isZeroingBest(position: Position, moves: Move[], wdl: Wdl): boolean | undefined {
    if (wdl < DRAWN) return moves.every((move) => isZeroing(position, move));
    let isInDoubt = false;
    for (const move of moves) {
      if (!isZeroing(position, move)) continue;
      const result = this.wdlOfMove(position, move);
      if (result === wdl) return true;
      isInDoubt ||= result === undefined;
    }
    return isInDoubt ? undefined : false;
  }

  /** The quickest win and the slowest loss are both the lowest DTZ. */
  private dtzOfBestMove(position: Position, moves: Move[], wdl: Wdl): number | undefined {
    let best: number | undefined;
    for (const move of moves) {
      const result = wdl === LOSS ? LOSS : this.wdlOfMove(position, move);
      if (result === undefined) return undefined;
      if (Math.sign(result) !== Math.sign(wdl)) continue;
      const dtz = this.dtzOfMove(position, move, result);
      if (dtz === undefined) return undefined;
      best = Math.min(best ?? dtz, dtz);
    }
    return best;
  }
}

/** No table is needed where there is no move, or none but captures. */
function resultWithoutTable(position: Position, bestCapture: Wdl): Wdl | undefined {
  const moves = legalMoves(position);
  if (moves.length === 0) return position.state.inCheck ? LOSS : DRAWN;
  return moves.every((move) => isCapture(position, move)) ? bestCapture : undefined;
}

function mustTakeEnPassant(position: Position): boolean {
  if (position.state.epSquare === NO_SQUARE) return false;
  return legalMoves(position).every((move) => moveKind(move) === EN_PASSANT);
}
