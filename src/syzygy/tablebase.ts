import { platform } from "#platform";
import { FIFTY_MOVE_PLIES } from "../board/draws.js";
import type { Move as RawMove } from "../board/move.js";
import { legalMoves } from "../board/move-list.js";
import type { Position } from "../board/position.js";
import type { Chess } from "../library/chess.js";
import { describeMove, type Move } from "../library/move.js";
import { CURSED_WIN, type Wdl, WIN } from "./outcome.js";
import { isMated, Prober } from "./prober.js";
import { countTables, findTables, type TablebaseSource, type TableCount } from "./source.js";

/** For the side to move, as if the fifty-move count were at zero. */
export interface TablebaseResult {
  /** 2 is a win and -2 a loss. 1 and -1 are the same, but drawn by the fifty-move rule. */
  wdl: -2 | -1 | 0 | 1 | 2;
  /** Plies to the next capture, pawn move or mate, signed as `wdl` is. Unknown without DTZ tables. */
  dtz: number | undefined;
}

/** For the side that makes the move, which counts as the first ply. Unknown if its table is missing. */
export interface TablebaseMove {
  move: Move;
  wdl: TablebaseResult["wdl"] | undefined;
  dtz: number | undefined;
}

export interface TablebaseOptions {
  /** Told once of each folder or table that is skipped. By default, that is printed as a warning. */
  onWarning?: (message: string) => void;
}

/** Finds the tables. Each is opened when it is first needed. */
export const openTablebase = (source: TablebaseSource, options: TablebaseOptions = {}): Tablebase =>
  new Tablebase(source, options);

/** Syzygy endgame tables. */
export class Tablebase {
  readonly tables: TableCount;
  private readonly prober: Prober;

  constructor(source: TablebaseSource, { onWarning = platform.warn }: TablebaseOptions) {
    const files = findTables(source, onWarning);
    this.tables = countTables(files);
    this.prober = new Prober(files, onWarning);
  }

  /** `undefined` if there is no table, a castling right remains or the game is a variant. */
  probe(chess: Chess): TablebaseResult | undefined {
    return this.ifCovered(chess, (position) => {
      const wdl = this.prober.wdl(position);
      return wdl === undefined ? undefined : { wdl, dtz: this.prober.dtz(position, wdl) };
    });
  }

  /** Every legal move, best first: a mate, the quickest wins, the draws, and the slowest losses. */
  moves(chess: Chess): TablebaseMove[] | undefined {
    return this.ifCovered(chess, (position) =>
      legalMoves(position)
        .map((move) => ({ ...this.judge(position, move), mates: mates(position, move) }))
        .sort((a, b) => Number(b.mates) - Number(a.mates) || byValue(a, b))
        .map(({ move, wdl, dtz }) => ({ move, wdl, dtz })),
    );
  }

  /** Closes the files that are open. */
  close(): void {
    this.prober.close();
  }

  private ifCovered<T>({ position }: Chess, ask: (position: Position) => T): T | undefined {
    if (position.variant !== "chess" || !this.prober.covers(position)) return undefined;
    const { state } = position;
    try {
      return ask(position);
    } finally {
      // Probing makes moves on the caller's board, and an `onWarning` that throws cuts it short.
      while (position.state !== state) position.unmake();
    }
  }

  private judge(position: Position, raw: RawMove): TablebaseMove {
    const move = describeMove(position, raw);
    const wdl = this.prober.wdlOfMove(position, raw);
    if (wdl === undefined) return { move, wdl, dtz: undefined };
    const dtz = this.prober.dtzOfMove(position, raw, wdl);
    // The move's own ply can be the one too many.
    const isTooSlow = Math.abs(dtz ?? 0) > FIFTY_MOVE_PLIES;
    return { move, wdl: isTooSlow ? (Math.sign(wdl) as Wdl) : wdl, dtz };
  }
}

function mates(position: Position, move: RawMove): boolean {
  position.make(move);
  const isMate = isMated(position);
  position.unmake();
  return isMate;
}

/** A move of unknown result may be the only win, so it comes straight after the known wins. */
function byValue(a: TablebaseMove, b: TablebaseMove): number {
  const result = ({ wdl }: TablebaseMove) => wdl ?? (WIN + CURSED_WIN) / 2;
  const distance = ({ wdl = 0, dtz }: TablebaseMove) => dtz ?? wdl * Number.MAX_SAFE_INTEGER;
  return result(b) - result(a) || distance(a) - distance(b);
}
