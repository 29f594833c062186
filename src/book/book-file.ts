import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { ChessError, messageOf } from "../board/errors.js";
import { type BookEntry, ENTRY_BYTES, readEntry } from "./entry.js";
import type { EntrySource } from "./lookup.js";

/** How many entries, spread through the file, are checked to be in order on opening. */
const ORDER_SAMPLES = 32;

/** A Polyglot book, searched on disk: opening one reads almost nothing, whatever its size. */
export class BookFile implements EntrySource {
  readonly size: number;
  private readonly buffer = new DataView(new ArrayBuffer(ENTRY_BYTES));
  private file: number | undefined;

  constructor(private readonly path: string) {
    try {
      // Without O_NONBLOCK, opening a named pipe would hang.
      this.file = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
      const stats = fstatSync(this.file);
      if (!stats.isFile()) throw new Error("it is not a file");
      if (stats.size === 0) throw new Error("it is empty");
      if (stats.size % ENTRY_BYTES !== 0) throw new Error("it is cut off, or not a Polyglot book");
      this.size = stats.size / ENTRY_BYTES;
      if (!this.looksSorted())
        throw new Error("it is not a Polyglot book: its keys are out of order");
    } catch (error) {
      this.close();
      throw new ChessError("invalid-book", `Cannot use the book ${path}: ${messageOf(error)}`);
    }
  }

  entryAt(index: number): BookEntry {
    if (this.file === undefined) throw new ChessError("invalid-book", `${this.path} is closed`);
    if (readSync(this.file, this.buffer, 0, ENTRY_BYTES, index * ENTRY_BYTES) !== ENTRY_BYTES) {
      throw new ChessError("invalid-book", `The book ${this.path} ends before entry ${index}`);
    }
    return readEntry(this.buffer, 0);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private looksSorted(): boolean {
    const keys = Array.from(
      { length: ORDER_SAMPLES },
      (_, sample) => this.entryAt(Math.floor((sample * this.size) / ORDER_SAMPLES)).key,
    );
    return keys.every((key, index) => index === 0 || keys[index - 1] <= key);
  }
}
