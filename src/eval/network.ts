// The network file, version 1. docs/training.md gives the layout.
import { ChessError } from "../board/errors.js";
import { FEATURES_PER_BUCKET } from "./features.js";

export interface Network {
  /** Neurons in each side's accumulator. */
  width: number;
  kingBuckets: Uint8Array;
  /** The output sum is divided by this to give a score. */
  divisor: number;
  outputBiases: Int32Array;
  /** A row of `width` for each feature. */
  featureWeights: Int16Array;
  featureBiases: Int16Array;
  /** Two rows for each output bucket: the side to move's, then its opponent's. */
  outputWeights: Int16Array;
}

/** Accumulator values are clamped to this before they are squared. */
export const ACTIVATION_MAX = 255;
/** With this bound, activation × weight fits sixteen bits. */
export const OUTPUT_WEIGHT_MAX = 127;
export const WIDTH_STEP = 32;
export const MAX_WIDTH = 2048;
export const MAX_BUCKETS = 32;
export const MAX_NETWORK_BYTES = 128 << 20;

const MAGIC = 0x4e594254; // "TBYN"
const VERSION = 1;
const KING_SQUARES = 32;
const KING_BUCKETS_AT = 20;
const HEADER_BYTES = KING_BUCKETS_AT + KING_SQUARES;

export const countKingBuckets = (kingBuckets: Uint8Array): number => Math.max(...kingBuckets) + 1;

const invalid = (reason: string) => new ChessError("invalid-network", `Invalid network: ${reason}`);

export function parseNetwork(file: Uint8Array): Network {
  // Typed arrays need aligned offsets.
  const bytes = file.byteOffset % 4 === 0 ? file : new Uint8Array(file);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < HEADER_BYTES || view.getUint32(0, true) !== MAGIC) {
    throw invalid("this is not a Tabiya network file");
  }
  const [version, width, outputs, divisor] = [4, 8, 12, 16].map((at) => view.getInt32(at, true));
  if (version !== VERSION) throw invalid(`it is version ${version}; this release reads ${VERSION}`);
  const kingBuckets = bytes.slice(KING_BUCKETS_AT, HEADER_BYTES);
  const buckets = countKingBuckets(kingBuckets);
  if (width <= 0 || width > MAX_WIDTH || width % WIDTH_STEP !== 0) {
    throw invalid(`its width of ${width} is not a multiple of ${WIDTH_STEP} up to ${MAX_WIDTH}`);
  }
  if (outputs < 1 || outputs > MAX_BUCKETS || buckets > MAX_BUCKETS || divisor < 1) {
    throw invalid("its header is damaged");
  }
  const features = buckets * FEATURES_PER_BUCKET * width;
  const weightsAt = HEADER_BYTES + outputs * 4;
  const expected = weightsAt + (features + width + outputs * 2 * width) * 2;
  if (bytes.length !== expected) throw invalid(`it has ${bytes.length} bytes, not ${expected}`);

  const weights = new Int16Array(
    bytes.buffer,
    bytes.byteOffset + weightsAt,
    (expected - weightsAt) / 2,
  );
  const outputWeights = weights.subarray(features + width);
  if (outputWeights.some((weight) => Math.abs(weight) > OUTPUT_WEIGHT_MAX)) {
    throw invalid(`an output weight is beyond ±${OUTPUT_WEIGHT_MAX}`);
  }
  return {
    width,
    kingBuckets,
    divisor,
    outputBiases: new Int32Array(bytes.buffer, bytes.byteOffset + HEADER_BYTES, outputs),
    featureWeights: weights.subarray(0, features),
    featureBiases: weights.subarray(features, features + width),
    outputWeights,
  };
}

export function makeNetworkFile(network: Network): Uint8Array {
  const { width, kingBuckets, divisor, outputBiases } = network;
  const parts = [
    Int32Array.of(MAGIC, VERSION, width, outputBiases.length, divisor),
    kingBuckets,
    outputBiases,
    network.featureWeights,
    network.featureBiases,
    network.outputWeights,
  ];
  const file = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
  let at = 0;
  for (const part of parts) {
    file.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
    at += part.byteLength;
  }
  return file;
}
