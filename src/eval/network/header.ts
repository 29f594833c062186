// What every version of the network file starts with, and the first layer that they all have.
import { ChessError } from "../../board/errors.js";
import { FEATURES_PER_BUCKET } from "../features.js";

export interface Header {
  version: number;
  /** Neurons in each side's accumulator. */
  width: number;
  /** How many heads there are, each for a range of piece counts. */
  outputBuckets: number;
  /** The output sum is divided by this to give a score. */
  divisor: number;
  kingBuckets: Uint8Array;
}

export interface FeatureLayer {
  /** A row of `width` for each feature. */
  featureWeights: Int16Array;
  featureBiases: Int16Array;
}

/** Accumulator values are clamped to this before they are multiplied. */
export const ACTIVATION_MAX = 255;
export const WIDTH_STEP = 32;
export const MAX_WIDTH = 2048;
export const MAX_BUCKETS = 32;
export const KING_SQUARES = 32;

const MAGIC = 0x4e594254; // "TBYN"
const KING_BUCKETS_AT = 20;
export const HEADER_BYTES = KING_BUCKETS_AT + KING_SQUARES;

export const countKingBuckets = (kingBuckets: Uint8Array): number => Math.max(...kingBuckets) + 1;

export const countFeatureWeights = ({ kingBuckets, width }: Header): number =>
  countKingBuckets(kingBuckets) * FEATURES_PER_BUCKET * width;

export const invalid = (reason: string) =>
  new ChessError("invalid-network", `Invalid network: ${reason}`);

export function parseHeader(file: Uint8Array, latestVersion: number): Header {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  if (file.length < HEADER_BYTES || view.getUint32(0, true) !== MAGIC) {
    throw invalid("this is not a Tabiya network file");
  }
  const [version, width, outputBuckets, divisor] = [4, 8, 12, 16].map((at) =>
    view.getInt32(at, true),
  );
  if (version < 1 || version > latestVersion) {
    throw invalid(`it is version ${version}; this release reads 1 to ${latestVersion}`);
  }
  if (width <= 0 || width > MAX_WIDTH || width % WIDTH_STEP !== 0) {
    throw invalid(`its width of ${width} is not a multiple of ${WIDTH_STEP} up to ${MAX_WIDTH}`);
  }
  const kingBuckets = Uint8Array.from(file.subarray(KING_BUCKETS_AT, HEADER_BYTES));
  const mostBuckets = Math.max(outputBuckets, countKingBuckets(kingBuckets));
  if (outputBuckets < 1 || mostBuckets > MAX_BUCKETS || divisor < 1) {
    throw invalid("its header is damaged");
  }
  return { version, width, outputBuckets, divisor, kingBuckets };
}

export function makeFile(header: Header, body: ArrayBufferView[]): Uint8Array {
  const { version, width, outputBuckets, divisor, kingBuckets } = header;
  const parts = [
    Int32Array.of(MAGIC, version, width, outputBuckets, divisor),
    kingBuckets,
    ...body,
  ];
  const file = new Uint8Array(parts.reduce((sum, part) => sum + part.byteLength, 0));
  let at = 0;
  for (const part of parts) {
    file.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
    at += part.byteLength;
  }
  return file;
}
