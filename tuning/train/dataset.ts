import { skipFamily } from "../data/format.js";
import { type Block, countPositions, listBlocks, listShards, readBlock } from "../data/shards.js";

/** All the data, in memory that threads share. */
export interface Dataset {
  bytes: Uint8Array;
  /** Where each family starts in `bytes`. The first `heldOut` are never trained on. */
  families: Uint32Array;
  heldOut: number;
  positions: number;
}

const MAX_BYTES = 2 ** 32 - 1;
const MAX_HELD_OUT = 60_000;
const HELD_OUT_SHARE = 0.05;

const sizeOf = (blocks: Block[]): number => blocks.reduce((sum, block) => sum + block.bytes, 0);

function blocksIn(folders: string[]): Block[] {
  const blocks = folders.flatMap(listShards).flatMap(listBlocks);
  if (blocks.length === 0) throw new Error(`There is no training data in ${folders.join(", ")}`);
  return blocks;
}

/** With no `heldOutFolder`, the start of the first folder is held out. */
export function loadDataset(folders: string[], heldOutFolder?: string): Dataset {
  const training = blocksIn(folders);
  const reserved = heldOutFolder ? blocksIn([heldOutFolder]) : [];
  const blocks = [...reserved, ...training];
  const size = sizeOf(blocks);
  if (size > MAX_BYTES)
    throw new Error("The data is over 4 GiB: train on it in parts, with --from");
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  let filled = 0;
  for (const block of blocks) {
    readBlock(block, bytes, filled);
    filled += block.bytes;
  }
  let count = 0;
  for (let at = 0; at < size; at = skipFamily(bytes, at)) count++;
  const families = new Uint32Array(new SharedArrayBuffer(count * 4));
  for (let index = 1; index < count; index++)
    families[index] = skipFamily(bytes, families[index - 1]);
  const heldOut = heldOutFolder
    ? families.indexOf(sizeOf(reserved))
    : Math.min(MAX_HELD_OUT, Math.ceil(count * HELD_OUT_SHARE));
  return { bytes, families, heldOut, positions: countPositions(training) };
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/**
 * Maps the nth draw of a run to a family. Each pass strides through all of them by a different
 * large step, which mixes games as a shuffle would and needs no state to resume.
 */
export function trainingOrder({ families, heldOut }: Dataset): (draw: number) => number {
  const count = families.length - heldOut;
  const strides: number[] = [];
  return (draw) => {
    const pass = Math.floor(draw / count);
    if (strides[pass] === undefined) {
      let stride = Math.ceil(count * (Math.sqrt(pass * 4 + 2) % 1));
      while (greatestDivisor(stride, count) !== 1) stride++;
      strides[pass] = stride;
    }
    return families[heldOut + (((draw % count) * strides[pass]) % count)];
  };
}
