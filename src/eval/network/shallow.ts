// Version 1: the accumulators are squared and weighed straight into the score.
import {
  countFeatureWeights,
  type FeatureLayer,
  HEADER_BYTES,
  type Header,
  invalid,
  makeFile,
} from "./header.js";

export interface ShallowNetwork extends Header, FeatureLayer {
  version: 1;
  outputBiases: Int32Array;
  /** Two rows for each output bucket: the side to move's, then its opponent's. */
  outputWeights: Int16Array;
}

/** With this bound, activation × weight fits sixteen bits. */
export const OUTPUT_WEIGHT_MAX = 127;

export function parseShallow(header: Header, file: Uint8Array): ShallowNetwork {
  const { width, outputBuckets } = header;
  const features = countFeatureWeights(header);
  const count = features + width + outputBuckets * 2 * width;
  const weightsAt = HEADER_BYTES + outputBuckets * 4;
  const expected = weightsAt + count * 2;
  if (file.length !== expected) throw invalid(`it has ${file.length} bytes, not ${expected}`);

  // Typed arrays need aligned offsets.
  const { buffer, byteOffset } = file.byteOffset % 4 === 0 ? file : new Uint8Array(file);
  const weights = new Int16Array(buffer, byteOffset + weightsAt, count);
  const outputWeights = weights.subarray(features + width);
  if (outputWeights.some((weight) => Math.abs(weight) > OUTPUT_WEIGHT_MAX)) {
    throw invalid(`an output weight is beyond ±${OUTPUT_WEIGHT_MAX}`);
  }
  return {
    ...header,
    version: 1,
    outputBiases: new Int32Array(buffer, byteOffset + HEADER_BYTES, outputBuckets),
    featureWeights: weights.subarray(0, features),
    featureBiases: weights.subarray(features, features + width),
    outputWeights,
  };
}

export function makeShallowFile(network: ShallowNetwork): Uint8Array {
  const { outputBiases, featureWeights, featureBiases, outputWeights } = network;
  return makeFile(network, [outputBiases, featureWeights, featureBiases, outputWeights]);
}
