import { ACTIVATION_MAX } from "../../../src/eval/network/header.js";
import { OUTPUT_WEIGHT_MAX, type ShallowNetwork } from "../../../src/eval/network/shallow.js";
import type { Random } from "../../random.js";
import { CENTIPAWNS_PER_LOGIT, type Layout, SCORE_PER_CENTIPAWN } from "../layout.js";
import { between, fillAlike, toInt16, toInt32 } from "../weights.js";

export function randomize(layout: Layout, floats: Float32Array, random: Random): void {
  fillAlike(between(floats, 0, layout.featureBiases), layout.bucketBytes / 4, 0.08, random);
  fillAlike(between(floats, layout.heads, layout.headsEnd), layout.headBytes / 4, 0.06, random);
}

export function quantize(layout: Layout, floats: Float32Array): ShallowNetwork {
  const { width, outputBuckets } = layout.shape;
  const outputs = between(floats, layout.heads, layout.headsEnd);
  const largest = outputs.reduce((max, weight) => Math.max(max, Math.abs(weight)), 0.5);
  const outputScale = OUTPUT_WEIGHT_MAX / largest;
  const sumPerLogit = ACTIVATION_MAX ** 2 * outputScale;
  const biases = between(floats, layout.headsEnd, layout.headsEnd + outputBuckets * 4);
  return {
    version: 1,
    width,
    outputBuckets,
    kingBuckets: layout.kingBuckets,
    divisor: Math.round(sumPerLogit / (CENTIPAWNS_PER_LOGIT * SCORE_PER_CENTIPAWN)),
    outputBiases: toInt32(biases, sumPerLogit),
    featureWeights: toInt16(between(floats, 0, layout.featureBiases), ACTIVATION_MAX),
    featureBiases: toInt16(between(floats, layout.featureBiases, layout.heads), ACTIVATION_MAX),
    outputWeights: toInt16(outputs, outputScale),
  };
}
