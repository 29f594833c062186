import { ChessError, messageOf } from "../board/errors.js";
import type { BlockFile } from "../platform/platform.js";
import type { Resource } from "../platform/resource.js";
import { type BookEntry, ENTRY_BYTES, readEntry } from "./entry.js";
import type { EntrySource } from "./lookup.js";

/** How many entries, spread through the file, are checked to be in order on opening. */
const ORDER_SAMPLES = 32;

/** A Polyglot book, searched where it lies: opening one reads almost nothing, whatever its size. */
export class BookFile implements EntrySource {
  readonly size: number;
  private readonly name: string;
  private readonly block = new Uint8Array(ENTRY_BYTES);
  private readonly view = new DataView(this.block.buffer);
  private file: BlockFile | undefined;

  constructor({ name, open }: Resource) {
    this.name = name;
    try {
      this.file = open();
      const bytes = this.file.size;
      if (bytes === 0) throw new Error("it is empty");
      if (bytes % ENTRY_BYTES !== 0) throw new Error("it is cut off, or not a Polyglot book");
      this.size = bytes / ENTRY_BYTES;
      if (!this.looksSorted())
        throw new Error("it is not a Polyglot book: its keys are out of order");
    } catch (error) {
      this.close();
      throw new ChessError("invalid-book", `Cannot use the book ${name}: ${messageOf(error)}`);
    }
  }

  entryAt(index: number): BookEntry {
    if (!this.file) throw new ChessError("invalid-book", `${this.name} is closed`);
    if (this.file.read(this.block, index * ENTRY_BYTES) !== ENTRY_BYTES) {
      throw new ChessError("invalid-book", `The book ${this.name} ends before entry ${index}`);
    }
    return readEntry(this.view, 0);
  }

  close(): void {
    this.file?.close();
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
