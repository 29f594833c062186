// From a place in a block to its value. A block is checked whole when it is first read, and that pass
// leaves bookmarks, so that a probe decodes only a short stretch.
import { type Codebook, MAX_CODE_BITS, MAX_RUN } from "./codebook.js";
import { BYTES_PER_BOOKMARK, damaged, type Records } from "./pages.js";

const MAX_BLOCK_VALUES = 65_536;

/** A bookmark is a symbol's first bit in its block, and a place in its run. It is never zero. */
const makeBookmark = (bit: number, place: number): number => ((bit + 1) << 8) | place;
const bitOf = (bookmark: number): number => (bookmark >> 8) - 1;
const placeOf = (bookmark: number): number => bookmark & 255;

export class BlockReader {
  private readonly view: DataView;
  private readonly bookmarks: Int32Array;
  private readonly bookmarksPerBlock: number;

  constructor(
    private readonly codebook: Codebook,
    private readonly blocks: Records,
  ) {
    this.view = blocks.cache.view;
    this.bookmarks = blocks.cache.bookmarks;
    this.bookmarksPerBlock = Math.ceil(blocks.readableBytes / BYTES_PER_BOOKMARK);
  }

  /** The value at `place` in a block that holds `count` values. */
  valueAt(block: number, count: number, place: number): number {
    const { codebook, bookmarks } = this;
    const start = this.blocks.locate(block);
    const first = (start / BYTES_PER_BOOKMARK) | 0;
    const stride = ((count / this.bookmarksPerBlock) | 0) + 1;
    if (bookmarks[first] === 0) {
      const lastSymbol = this.placeBookmarks(start, count, stride);
      this.checkEnd(block, start, count, lastSymbol);
    }
    const passed = (place / stride) | 0;
    const symbol = this.seekFrom(start, bookmarks[first + passed], place - passed * stride);
    return codebook.valueIn(symbol, codebook.placeInSymbol);
  }

  private seekFrom(start: number, bookmark: number, distance: number): number {
    const lastBit = (start + this.blocks.readableBytes) << 3;
    const bit = (start << 3) + bitOf(bookmark);
    return this.codebook.seek(this.view, bit, lastBit, placeOf(bookmark) + distance);
  }

  /** Leaves one every `stride` values, and returns the symbol that holds the block's last value. */
  private placeBookmarks(start: number, count: number, stride: number): number {
    const { codebook, bookmarks } = this;
    let next = (start / BYTES_PER_BOOKMARK) | 0;
    let bookmark = makeBookmark(0, 0);
    let symbol = 0;
    for (let left = count - 1; left >= 0; left -= stride) {
      bookmarks[next++] = bookmark;
      symbol = this.seekFrom(start, bookmark, Math.min(stride, left));
      bookmark = makeBookmark(codebook.symbolBit - (start << 3), codebook.placeInSymbol);
    }
    return symbol;
  }

  /** The last symbol's run may go past the block's count, but no code may follow it. */
  private checkEnd(block: number, start: number, count: number, lastSymbol: number): void {
    const { nextBit, rarest } = this.codebook;
    const end = start + this.blocks.readableBytes;
    if (!isBlank(this.view, nextBit, end)) damaged();
    // A gap in a download is zeros, which read as the rarest symbol over and over. They give
    // themselves away by reaching the count early, since the generator fills every block but the last.
    const hasRoom = (end << 3) - nextBit >= MAX_CODE_BITS && count + MAX_RUN <= MAX_BLOCK_VALUES;
    if (lastSymbol === rarest && hasRoom && block < this.blocks.count - 1) damaged();
  }
}

/** Whether all is zero from `bit` up to the byte `end`. */
function isBlank(view: DataView, bit: number, end: number): boolean {
  let mask = 0xff >> (bit & 7);
  for (let byte = bit >> 3; byte < end; byte++, mask = 0xff) {
    if ((view.getUint8(byte) & mask) !== 0) return false;
  }
  return true;
}
