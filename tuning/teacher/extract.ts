// Finds Stockfish 19's network inside its Wasm module.
import { createHash } from "node:crypto";

const NETWORK_BYTES = 98_511_183;
const SHA256_START = "1a298aa575a0";
/** The file's description starts so, after three 32-bit numbers. */
const LANDMARK = "Network trained";
const LANDMARK_AT = 12;

const MODULE_HEADER_BYTES = 8;
const DATA_SECTION = 11;

export function extractNetwork(module: Buffer): Buffer {
  const memory = initialMemory(module);
  const start = memory.indexOf(LANDMARK) - LANDMARK_AT;
  const network = memory.subarray(start, start + NETWORK_BYTES);
  if (!createHash("sha256").update(network).digest("hex").startsWith(SHA256_START)) {
    throw new Error(`This Wasm module does not hold the network nn-${SHA256_START}`);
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
