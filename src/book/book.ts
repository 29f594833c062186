import { ChessError } from "../board/errors.js";
import type { Chess } from "../library/chess.js";
import { describeMove, type Move } from "../library/move.js";
import { type BookEntry, ENTRY_BYTES, readEntry } from "./entry.js";
import { bookMoves, chooseByWeight, type EntrySource } from "./lookup.js";

export interface BookMove {
  move: Move;
  weight: number;
  learn: number;
}

/** A Polyglot opening book. Make one with `Book.fromBytes`, or with `openBook` to search it on disk. */
export class Book implements Iterable<BookEntry> {
  private readonly source: EntrySource;

  /** @internal */
  constructor(source: EntrySource) {
    this.source = source;
  }

  static fromBytes(data: Uint8Array | ArrayBuffer): Book {
    const bytes = data instanceof ArrayBuffer ? new Uint8Array(data) : data;
    if (bytes.length % ENTRY_BYTES !== 0)
      throw new ChessError("invalid-book", "The book is cut off, or is not a Polyglot book");
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return new Book({
      size: bytes.length / ENTRY_BYTES,
      entryAt: (index) => readEntry(view, index * ENTRY_BYTES),
    });
  }

  /** How many entries it has. */
  get size(): number {
    return this.source.size;
  }

  /** The entry at an index. As with an array, a negative index counts from the end. */
  at(index: number): BookEntry | undefined {
    const place = index < 0 ? index + this.size : index;
    return Number.isInteger(place) && place >= 0 && place < this.size
      ? this.source.entryAt(place)
      : undefined;
  }

  *[Symbol.iterator](): Iterator<BookEntry> {
    for (let index = 0; index < this.size; index++) yield this.source.entryAt(index);
  }

  /** The legal book moves in a position, heaviest first. Those with no weight need `minWeight: 0`. */
  moves(chess: Chess, { minWeight }: { minWeight?: number } = {}): BookMove[] {
    const { position } = chess;
    return bookMoves(this.source, position, minWeight).map((entry) => ({
      ...entry,
      move: describeMove(position, entry.move),
    }));
  }

  /** One of `moves`, with a chance in proportion to its weight. */
  choose(chess: Chess, random: () => number = Math.random): BookMove | undefined {
    return chooseByWeight(this.moves(chess), random);
  }

  close(): void {
    this.source.close?.();
  }
}
