// Finds the network of one of Stockfish 19's builds inside its Wasm module.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { FULL_MODULE, LITE_MODULE, stockfishFile } from "../../scripts/stockfish.js";

const NETWORKS = {
  full: { module: FULL_MODULE, bytes: 98_511_183, sha256Start: "1a298aa575a0" },
  lite: { module: LITE_MODULE, bytes: 1_166_381, sha256Start: "61e7af4bb97d" },
};
/** The file's description starts so, after three 32-bit numbers. */
const LANDMARK = "Network trained";
const LANDMARK_AT = 12;

const MODULE_HEADER_BYTES = 8;
const DATA_SECTION = 11;

export function extractNetwork(build: keyof typeof NETWORKS): Buffer {
  const { module, bytes, sha256Start } = NETWORKS[build];
  const memory = initialMemory(readFileSync(stockfishFile(module)));
  const start = memory.indexOf(LANDMARK) - LANDMARK_AT;
  const network = memory.subarray(start, start + bytes);
  if (!createHash("sha256").update(network).digest("hex").startsWith(sha256Start)) {
    throw new Error(`${module} does not hold the network nn-${sha256Start}`);
  }
  return network;
}

/** The compiler leaves runs of zeros out of the data segments, so they must be laid out again. */
function initialMemory(module: Buffer): Buffer {
  let at = MODULE_HEADER_BYTES;
  const readNumber = (): number => {
    let value = 0;
    for (let bits = 0; ; bits += 7) {
      value |= (module[at] & 127) << bits;
      if (!(module[at++] > 127)) return value >>> 0;
    }
  };
  while (at < module.length && module[at++] !== DATA_SECTION) {
    const size = readNumber();
    at += size;
  }
  readNumber();
  const segments = Array.from({ length: readNumber() }, () => {
    // The address stands between "active segment, i32.const" and "end".
    at += 2;
    const address = readNumber();
    at += 1;
    const size = readNumber();
    at += size;
    return { address, bytes: module.subarray(at - size, at) };
  });
  const memory = Buffer.alloc(
    segments.reduce((end, { address, bytes }) => Math.max(end, address + bytes.length), 0),
  );
  for (const { address, bytes } of segments) memory.set(bytes, address);
  return memory;
}
