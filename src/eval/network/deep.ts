// Versions 2 and 3: the halves of each accumulator are multiplied, and the products feed three layers.
import { FEATURES_PER_BUCKET } from "../features.js";
import {
  countFeatureWeights,
  type FeatureLayer,
  HEADER_BYTES,
  type Header,
  invalid,
  makeFile,
} from "./header.js";
import { Leb128Reader, makeLeb128 } from "./leb128.js";

export interface Layer {
  biases: Int32Array;
  /** A row for each input, with a weight for each output. */
  weights: Int16Array;
}

export interface Head {
  /** Reads the side to move's products, then its opponent's. */
  first: Layer;
  /** Reads each neuron of the first layer twice: clamped, then also squared. */
  second: Layer;
  /** Reads the second layer clamped, then the first as it is. */
  last: Layer;
}

export interface DeepNetwork extends Header, FeatureLayer {
  /** They differ only in how the file holds the king buckets. */
  version: 2 | 3;
  /** Neurons in a head's first layer. */
  hidden: number;
  /** One for each output bucket. */
  heads: Head[];
}

export const HIDDEN_SIZES = [16, 32];
export const SECOND_OUTPUTS = 32;

// The kernel has the same constants. Products are in 128ths, and neurons in 1024ths.
export const PRODUCT_SHIFT = 9;
export const FIRST_SHIFT = 3;
export const SECOND_SHIFT = 8;
export const UNIT_BITS = 10;

/** King buckets are alike, so version 3 stores how each differs from the last. That packs smaller. */
function toDifferences(weights: Int16Array, width: number): Int16Array {
  const gap = FEATURES_PER_BUCKET * width;
  return weights.map((weight, index) => (index < gap ? weight : weight - weights[index - gap]));
}

function addUpDifferences(weights: Int16Array, width: number): void {
  const gap = FEATURES_PER_BUCKET * width;
  for (let index = gap; index < weights.length; index++) weights[index] += weights[index - gap];
}

export function parseDeep(header: Header, file: Uint8Array): DeepNetwork {
  const { width, outputBuckets } = header;
  const version = header.version === 2 ? 2 : 3;
  const reader = new Leb128Reader(file, HEADER_BYTES);
  const [hidden] = reader.read(Int32Array, 1);
  if (!HIDDEN_SIZES.includes(hidden)) {
    throw invalid(`its head has ${hidden} neurons, not ${HIDDEN_SIZES.join(" or ")}`);
  }
  const readLayer = (inputs: number, outputs: number): Layer => ({
    biases: reader.read(Int32Array, outputs),
    weights: reader.read(Int16Array, inputs * outputs),
  });
  const featureBiases = reader.read(Int16Array, width);
  const featureWeights = reader.read(Int16Array, countFeatureWeights(header));
  if (version === 3) addUpDifferences(featureWeights, width);
  const heads = Array.from({ length: outputBuckets }, () => ({
    first: readLayer(width, hidden),
    second: readLayer(2 * hidden, SECOND_OUTPUTS),
    last: readLayer(SECOND_OUTPUTS + hidden, 1),
  }));
  if (reader.offset < file.length) {
    throw invalid(`it has ${file.length} bytes, not ${reader.offset}`);
  }
  return { ...header, version, hidden, featureBiases, featureWeights, heads };
}

export function makeDeepFile(network: DeepNetwork): Uint8Array {
  const { version, width, hidden, featureBiases, featureWeights, heads } = network;
  const stored = version === 3 ? toDifferences(featureWeights, width) : featureWeights;
  const layers = heads
    .flatMap(({ first, second, last }) => [first, second, last])
    .flatMap(({ biases, weights }) => [biases, weights]);
  const parts = [Int32Array.of(hidden), featureBiases, stored, ...layers];
  return makeFile(network, parts.map(makeLeb128));
}
