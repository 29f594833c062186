import { ChessError } from "../board/errors.js";
import { NULL_MOVE } from "../board/move.js";
import type { Game } from "../game/tree.js";
import { replay } from "../game/tree.js";
import type { Chess } from "../library/chess.js";
import { type MoveInput, resolveMove } from "../library/move.js";
import { VARIANT_DESCRIPTIONS } from "../variants/names.js";
import { type BookEntry, bookKey, ENTRY_BYTES, encodeBookMove, writeEntry } from "./entry.js";

const MAX_WEIGHT = 0xffff;
const MAX_RAW_MOVE = 0xffff;
/** About 1.5 GB of memory while building, and near the most that a Map can hold. */
const MAX_ENTRIES = 16_000_000;

/** Entries as a Polyglot file: by key, and heaviest first within a key. */
export function makeBook(entries: Iterable<BookEntry>): Uint8Array {
  const sorted = [...entries].sort((a, b) =>
    a.key === b.key ? b.weight - a.weight : a.key < b.key ? -1 : 1,
  );
  const view = new DataView(new ArrayBuffer(sorted.length * ENTRY_BYTES));
  sorted.forEach((entry, index) => {
    checkRange("weight", entry.weight, MAX_WEIGHT);
    checkRange("raw move", entry.rawMove, MAX_RAW_MOVE);
    writeEntry(view, index * ENTRY_BYTES, entry);
  });
  return new Uint8Array(view.buffer);
}

function checkRange(what: string, value: number, max: number): void {
  if (!(value >= 0 && value <= max)) throw new RangeError(`A ${what} is 0 to ${max}, not ${value}`);
}

/** Gathers moves and their weights into a book. */
export class BookBuilder {
  /** By the position's key, shifted above the move. */
  private readonly weights = new Map<bigint, number>();

  /** Adds to a move's weight. */
  add(chess: Chess, move: MoveInput, weight = 1): this {
    if (!(weight >= 0 && Number.isFinite(weight)))
      throw new RangeError(`A weight cannot be ${weight}`);
    this.credit(chess, resolveMove(chess.position, move), weight);
    return this;
  }

  /** Adds a main line. A move gains 2 if its side won, 1 for a draw or no result, and nothing for a loss. */
  addGame(game: Game, { maxPly = Number.POSITIVE_INFINITY }: { maxPly?: number } = {}): this {
    // A diagram has no moves, and may have no legal position either.
    if (game.root.variations.length === 0) return this;
    const chess = game.start();
    const result = game.headers.get("Result");
    const whitePoints = result === "1-0" ? 2 : result === "0-1" ? 0 : 1;
    let ply = 0;
    for (const node of game.mainline()) {
      if (ply++ >= maxPly) break;
      this.credit(chess, node.rawMove, chess.turn === "white" ? whitePoints : 2 - whitePoints);
      replay(chess, node);
    }
    return this;
  }

  /** Where a position's weights outgrow sixteen bits, they are scaled down together. */
  toBytes(): Uint8Array {
    const peaks = new Map<bigint, number>();
    for (const [id, weight] of this.weights) {
      if (weight > (peaks.get(id >> 16n) ?? MAX_WEIGHT)) peaks.set(id >> 16n, weight);
    }
    return makeBook(
      Array.from(this.weights, ([id, weight]) => {
        const key = id >> 16n;
        const scaled = Math.ceil((weight * MAX_WEIGHT) / (peaks.get(key) ?? MAX_WEIGHT));
        return {
          key,
          rawMove: Number(id & 0xffffn),
          weight: Math.min(scaled, MAX_WEIGHT),
          learn: 0,
        };
      }),
    );
  }

  private credit({ position, variant }: Chess, move: number, weight: number): void {
    if (variant !== "chess") {
      throw new ChessError(
        "unsupported-variant",
        `A book holds standard chess, not ${VARIANT_DESCRIPTIONS[variant].title}`,
      );
    }
    if (weight === 0 || move === NULL_MOVE) return;
    if (this.weights.size === MAX_ENTRIES)
      throw new RangeError(`A book may have ${MAX_ENTRIES} entries: lower the most plies`);
    const id = (bookKey(position) << 16n) | BigInt(encodeBookMove(move));
    this.weights.set(id, (this.weights.get(id) ?? 0) + weight);
  }
}
