// Starts a run from a finished shallow network, which may have another width and other buckets.
import { FEATURES_PER_BUCKET, outputBucketOf } from "../../../src/eval/features.js";
import { ACTIVATION_MAX } from "../../../src/eval/network/header.js";
import type { Network } from "../../../src/eval/network.js";
import { CENTIPAWNS_PER_LOGIT, type Layout, SCORE_PER_CENTIPAWN } from "../layout.js";

/** Neurons that `parent` lacks keep their random inputs and start with no say in the output. */
export function inherit(layout: Layout, floats: Float32Array, parent: Network): void {
  if (parent.version !== 1) throw new Error("A shallow network cannot start from a deep one");
  const { width, outputBuckets } = layout.shape;
  const copyRow = (address: number, source: Int16Array, row: number, scale: number) => {
    for (let neuron = 0; neuron < Math.min(width, parent.width); neuron++) {
      floats[address / 4 + neuron] = source[row * parent.width + neuron] / scale;
    }
  };

  for (let bucket = 0; bucket < layout.buckets; bucket++) {
    const parentBucket = parent.kingBuckets[layout.kingBuckets.indexOf(bucket)] ?? 0;
    for (let feature = 0; feature < FEATURES_PER_BUCKET; feature++) {
      const address = (bucket * FEATURES_PER_BUCKET + feature) * layout.rowBytes;
      const row = parentBucket * FEATURES_PER_BUCKET + feature;
      copyRow(address, parent.featureWeights, row, ACTIVATION_MAX);
    }
  }
  copyRow(layout.featureBiases, parent.featureBiases, 0, ACTIVATION_MAX);

  const sumPerLogit = parent.divisor * CENTIPAWNS_PER_LOGIT * SCORE_PER_CENTIPAWN;
  floats.fill(0, layout.heads / 4, layout.headsEnd / 4);
  for (let pieces = 2; pieces <= 32; pieces++) {
    const bucket = outputBucketOf(pieces, outputBuckets);
    const parentBucket = outputBucketOf(pieces, parent.outputBuckets);
    floats[layout.headsEnd / 4 + bucket] = parent.outputBiases[parentBucket] / sumPerLogit;
    for (const side of [0, 1]) {
      const address = layout.head(bucket) + side * layout.rowBytes;
      const scale = sumPerLogit / ACTIVATION_MAX ** 2;
      copyRow(address, parent.outputWeights, parentBucket * 2 + side, scale);
    }
  }
}
