// Tables are read a page at a time, through a cache of one size however large they are.
import { OpenFiles } from "./open-files.js";
import type { TableFile } from "./source.js";

const PAGE_BYTES = 4096;
const SLOTS = 4096;
/** The least that the generator makes a block, so each has a bookmark of its own. */
export const BYTES_PER_BOOKMARK = 32;
/** The decoder looks a few bytes past the code that it is reading. */
const SPARE_BYTES = 8;

/** Every number in a table is checked before it is trusted, and this is the outcome if one fails. */
export function damaged(): never {
  throw new Error("it is damaged");
}

/** Each page has one slot that it can lie in. Pages are numbered in a row as their tables are opened. */
export class PageCache {
  readonly bytes = new Uint8Array(SLOTS * PAGE_BYTES + SPARE_BYTES);
  readonly view = new DataView(this.bytes.buffer);
  /** What has been learnt of the blocks in `bytes`. A page's are zero when it is loaded. */
  readonly bookmarks = new Int32Array((SLOTS * PAGE_BYTES) / BYTES_PER_BOOKMARK);
  readonly files = new OpenFiles();
  /** How many pages have been read from their files. */
  misses = 0;
  private readonly pageInSlot = new Float64Array(SLOTS);
  private nextPage = 1;

  /** Sets aside numbers for `count` pages, and returns the first. */
  reserve(count: number): number {
    this.nextPage += count;
    return this.nextPage - count;
  }

  /** Where a page starts in `bytes`, or -1. */
  find(page: number): number {
    const slot = page & (SLOTS - 1);
    return this.pageInSlot[slot] === page ? slot * PAGE_BYTES : -1;
  }

  load(page: number, file: TableFile, offset: number): number {
    const slot = page & (SLOTS - 1);
    const start = slot * PAGE_BYTES;
    this.misses++;
    // A read that fails halfway must not leave the slot in the name of its last page.
    this.pageInSlot[slot] = 0;
    const end = start + Math.min(PAGE_BYTES, file.size - offset);
    this.files.read(file, this.bytes.subarray(start, end), offset);
    this.pageInSlot[slot] = page;
    this.bookmarks.fill(0, start / BYTES_PER_BOOKMARK, (start + PAGE_BYTES) / BYTES_PER_BOOKMARK);
    return start;
  }
}

/** A stretch of a file that holds records of one size. Its pages start on records, so none is split. */
export class Records {
  /** How much of a record can be read: all of it, in any table that the generator writes. */
  readonly readableBytes: number;
  /** A page holds two to this power. */
  private readonly pageBits: number;
  private readonly firstPage: number;

  constructor(
    readonly cache: PageCache,
    private readonly file: TableFile,
    private readonly start: number,
    private readonly recordBytes: number,
    readonly count: number,
  ) {
    this.readableBytes = Math.min(recordBytes, PAGE_BYTES);
    this.pageBits = 31 - Math.clz32(PAGE_BYTES / this.readableBytes);
    this.firstPage = cache.reserve(Math.ceil(count / 2 ** this.pageBits));
  }

  /** Where a record lies in the cache, until another is located. */
  locate(index: number): number {
    if (!(index >= 0 && index < this.count)) damaged();
    const page = this.firstPage + (index >>> this.pageBits);
    const within = index & ((1 << this.pageBits) - 1);
    let start = this.cache.find(page);
    if (start < 0) {
      start = this.cache.load(page, this.file, this.start + (index - within) * this.recordBytes);
    }
    return start + within * this.readableBytes;
  }
}

/** Reads a file from the front. Numbers are little-endian. */
export class Cursor {
  constructor(
    private readonly bytes: Records,
    public offset = 0,
  ) {}

  /** A whole number that is `width` bytes wide. */
  read(width: number): number {
    let value = 0;
    for (let scale = 1, left = width; left > 0; scale *= 256, left--) {
      value += this.bytes.cache.bytes[this.bytes.locate(this.offset++)] * scale;
    }
    return value;
  }

  readList(count: number, width: number): number[] {
    return Array.from({ length: count }, () => this.read(width));
  }

  /** Steps over `count` bytes, and returns where they start. */
  skip(count: number): number {
    this.offset += count;
    return this.offset - count;
  }

  align(multiple: number): void {
    this.offset = Math.ceil(this.offset / multiple) * multiple;
  }

  fork(): Cursor {
    return new Cursor(this.bytes, this.offset);
  }
}
