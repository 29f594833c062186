import { openTablebase } from "tabiya";
import { onTestFinished } from "vitest";
import { BlockReader } from "../../src/syzygy/block-reader.js";
import { PageCache, Records } from "../../src/syzygy/pages.js";

/** A tablebase that is closed when the test ends, with the `warnings` that it gives. */
export function openWatched(source) {
  const warnings = [];
  const tablebase = openTablebase(source, { onWarning: (message) => warnings.push(message) });
  onTestFinished(() => tablebase.close());
  return { tablebase, warnings };
}

/** Reads `bytes` as a row of blocks, with no table round them. */
export function readerOf(codebook, bytes, blockBytes) {
  const file = { bytes, size: bytes.length };
  const blocks = new Records(new PageCache(), file, 0, blockBytes, bytes.length / blockBytes);
  return new BlockReader(codebook, blocks);
}
