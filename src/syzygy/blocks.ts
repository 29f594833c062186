// From an index to its value. Blocks are all of one size in bytes, so each holds its own count of values.
import { BlockReader } from "./block-reader.js";
import { type Codebook, readCodebook } from "./codebook.js";
import { type Cursor, damaged, type Records } from "./pages.js";

export interface Values {
  at(index: number): number;
}

/** A landmark is a block's number (4 bytes) and a place in it (2). A count is stored less one. */
export const LANDMARK_BYTES = 6;
export const COUNT_BYTES = 2;

/** What a table's header says of one section's blocks. */
export interface Packing {
  blockBytes: number;
  blocks: number;
  /** One for each block, and a few more so that the last landmark has somewhere to point. */
  counts: number;
  /** Indexes are cut into spans of this many, and a landmark says where the middle of each lies. */
  span: number;
  landmarks: number;
  unpackCodebook(): Codebook;
}

export function readPacking(cursor: Cursor, indexes: number): Packing {
  const [blockBits, spanBits, spareCounts] = cursor.readList(3, 1);
  if (spanBits < 1 || spanBits > 30 || blockBits > 30) damaged();
  const span = 1 << spanBits;
  const blocks = cursor.read(4);
  return {
    blockBytes: 1 << blockBits,
    blocks,
    counts: blocks + spareCounts,
    span,
    landmarks: Math.ceil(indexes / span),
    unpackCodebook: readCodebook(cursor),
  };
}

export class Blocks implements Values {
  private readonly view: DataView;
  private reader: BlockReader | undefined = undefined;
  // Where the last walk ended.
  private block = 0;
  private place = 0;

  constructor(
    private readonly packing: Packing,
    private readonly landmarks: Records,
    private readonly counts: Records,
    private readonly blocks: Records,
  ) {
    this.view = blocks.cache.view;
  }

  at(index: number): number {
    const { span } = this.packing;
    const nearest = Math.floor(index / span);
    const distance = (index - nearest * span - (span >> 1)) | 0;
    const count = this.walk(nearest, distance);
    const { block, place } = this;

    // The landmark on the other side must lead here too, or else it or a count on the way is damaged.
    const step = distance < 0 ? -1 : 1;
    if (nearest + step >= 0 && nearest + step < this.landmarks.count) {
      this.walk(nearest + step, distance - step * span);
      if (this.block !== block || this.place !== place) damaged();
    }

    this.reader ??= new BlockReader(this.packing.unpackCodebook(), this.blocks);
    return this.reader.valueAt(block, count, place);
  }

  /** Goes `distance` values from a landmark, either way. Returns the count of the block it ends in. */
  private walk(landmark: number, distance: number): number {
    const at = this.landmarks.locate(landmark);
    let block = this.view.getUint32(at, true);
    let place = this.view.getUint16(at + 4, true) + distance;
    while (place < 0) place += this.countOf(--block);
    let count = this.countOf(block);
    while (place >= count) {
      place -= count;
      count = this.countOf(++block);
    }
    this.block = block;
    this.place = place;
    return count;
  }

  private countOf(block: number): number {
    return this.view.getUint16(this.counts.locate(block), true) + 1;
  }
}
