import { skipFamily } from "../data/format.js";
import { type Block, countPositions, listBlocks, listShards, readBlock } from "../data/shards.js";

/** All the data, in memory that threads share. */
export interface Dataset {
  /** In pieces, because V8 is many times slower at offsets beyond an int32. */
  segments: Uint8Array[];
  /** Each family's segment, and where in it the family starts. */
  segmentOf: Uint8Array;
  offsetOf: Int32Array;
  /** This many families at the start are never trained on. */
  heldOut: number;
  positions: number;
}

const SEGMENT_BYTES = 2 ** 29;
const MAX_HELD_OUT = 60_000;
const HELD_OUT_SHARE = 0.05;

function blocksIn(folders: string[]): Block[] {
  const blocks = folders.flatMap(listShards).flatMap(listBlocks);
  if (blocks.length === 0) throw new Error(`There is no training data in ${folders.join(", ")}`);
  return blocks;
}

function readSegments(blocks: Block[]): Uint8Array[] {
  const segments: Uint8Array[] = [];
  for (let first = 0, end = 0; end < blocks.length; first = end) {
    let size = 0;
    while (end < blocks.length && size < SEGMENT_BYTES) size += blocks[end++].bytes;
    const segment = new Uint8Array(new SharedArrayBuffer(size));
    let filled = 0;
    for (const block of blocks.slice(first, end)) {
      readBlock(block, segment, filled);
      filled += block.bytes;
    }
    segments.push(segment);
  }
  return segments;
}

function familyOffsets(segment: Uint8Array): Int32Array {
  const offsets: number[] = [];
  for (let at = 0; at < segment.length; at = skipFamily(segment, at)) offsets.push(at);
  return Int32Array.from(offsets);
}

const totalLength = (lists: Int32Array[]): number =>
  lists.reduce((sum, list) => sum + list.length, 0);

/** With no `heldOutFolder`, the start of the first folder is held out. */
export function loadDataset(folders: string[], heldOutFolder?: string): Dataset {
  const training = blocksIn(folders);
  const reserved = heldOutFolder ? readSegments(blocksIn([heldOutFolder])) : [];
  const segments = [...reserved, ...readSegments(training)];
  const offsets = segments.map(familyOffsets);
  const count = totalLength(offsets);
  const segmentOf = new Uint8Array(new SharedArrayBuffer(count));
  const offsetOf = new Int32Array(new SharedArrayBuffer(count * 4));
  offsets.forEach((list, segment) => {
    const first = totalLength(offsets.slice(0, segment));
    segmentOf.fill(segment, first, first + list.length);
    offsetOf.set(list, first);
  });
  const heldOut = heldOutFolder
    ? totalLength(offsets.slice(0, reserved.length))
    : Math.min(MAX_HELD_OUT, Math.ceil(count * HELD_OUT_SHARE));
  return { segments, segmentOf, offsetOf, heldOut, positions: countPositions(training) };
}
