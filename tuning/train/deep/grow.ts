// Gives a deep network more weights without changing any score, so that training can go on from it.
import { FEATURES_PER_BUCKET } from "../../../src/eval/features.js";
import type { DeepNetwork, Layer } from "../../../src/eval/network/deep.js";
import { countKingBuckets } from "../../../src/eval/network/header.js";

/** Each new king bucket starts as a copy of the old one that its squares were in. */
export function splitKingBuckets(network: DeepNetwork, kingBuckets: Uint8Array): DeepNetwork {
  const size = FEATURES_PER_BUCKET * network.width;
  const featureWeights = new Int16Array(countKingBuckets(kingBuckets) * size);
  kingBuckets.forEach((bucket, square) => {
    const old = network.kingBuckets[square];
    if (old !== network.kingBuckets[kingBuckets.indexOf(bucket)]) {
      throw new Error("A deep network's king buckets can be split, but not joined");
    }
    featureWeights.set(
      network.featureWeights.subarray(old * size, (old + 1) * size),
      bucket * size,
    );
  });
  return { ...network, kingBuckets, featureWeights };
}

/**
 * Each new product is the twin of an old one. Twins share out the head's neurons between them, so
 * that they get different gradients and drift apart.
 */
export function widen(network: DeepNetwork, width: number): DeepNetwork {
  const [oldPairs, pairs] = [network.width / 2, width / 2];
  if (pairs < oldPairs || pairs > 2 * oldPairs) {
    throw new Error(
      `A deep network's width of ${network.width} can only grow, and at most to twice that`,
    );
  }
  // Accumulators and a head's inputs both come in runs of one value for each pair.
  const oldIndex = (index: number) =>
    Math.floor(index / pairs) * oldPairs + ((index % pairs) % oldPairs);
  const copyFactors = (values: Int16Array) =>
    new Int16Array((values.length / oldPairs) * pairs).map((_, index) => values[oldIndex(index)]);
  const shareOut = ({ biases, weights }: Layer): Layer => ({
    biases,
    weights: new Int16Array(width * biases.length).map((_, index) => {
      const [input, output] = [Math.floor(index / biases.length), index % biases.length];
      const pair = input % pairs;
      const hasTwin = pair % oldPairs < pairs - oldPairs;
      const ownParity = pair < oldPairs ? 1 : 0;
      if (hasTwin && output % 2 !== ownParity) return 0;
      return weights[oldIndex(input) * biases.length + output];
    }),
  });
  return {
    ...network,
    width,
    featureWeights: copyFactors(network.featureWeights),
    featureBiases: copyFactors(network.featureBiases),
    heads: network.heads.map((head) => ({ ...head, first: shareOut(head.first) })),
  };
}
