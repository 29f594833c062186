// Between a deep network's file and its floats. In training, the two neurons of each product lie
// side by side, so that their gradients share a cache line.
import {
  type DeepNetwork,
  FIRST_SHIFT,
  PRODUCT_SHIFT,
  SECOND_SHIFT,
  UNIT_BITS,
} from "../../../src/eval/network/deep.js";
import type { Network } from "../../../src/eval/network.js";
import type { Random } from "../../random.js";
import { CENTIPAWNS_PER_LOGIT, type Layout, layerSizes, SCORE_PER_CENTIPAWN } from "../layout.js";
import { between, fillAlike, toInt16, toInt32 } from "../weights.js";
import { splitKingBuckets, widen } from "./grow.js";

/** The kernels have the same constant. */
export const FEATURE_SCALE = 256;

const UNIT = 2 ** UNIT_BITS;
/** For each layer, what stands for 1 among its inputs and among its sums. */
const SCALES = [
  { input: FEATURE_SCALE ** 2 / 2 ** PRODUCT_SHIFT, sum: UNIT * 2 ** FIRST_SHIFT },
  { input: UNIT, sum: UNIT * 2 ** SECOND_SHIFT },
  { input: UNIT, sum: UNIT * UNIT },
];

function layersOf(layout: Layout, floats: Float32Array, bucket: number) {
  const { width, hidden = 0 } = layout.shape;
  let at = layout.head(bucket) / 4;
  const take = (count: number) => {
    at += count;
    return floats.subarray(at - count, at);
  };
  return layerSizes(width, hidden).map(({ inputs, outputs }, index) => ({
    weights: take(inputs * outputs),
    biases: take(outputs),
    inputs,
    weightScale: SCALES[index].sum / SCALES[index].input,
    biasScale: SCALES[index].sum,
  }));
}

/** Where the file's `index`th feature weight or bias lies in training. */
function pairedIndex(index: number, width: number): number {
  const neuron = index % width;
  return index - neuron + ((2 * neuron) % width) + +(2 * neuron >= width);
}

export function randomize(layout: Layout, floats: Float32Array, random: Random): void {
  fillAlike(between(floats, 0, layout.featureBiases), layout.bucketBytes / 4, 0.08, random);
  for (const { weights, biases, inputs } of layersOf(layout, floats, 0)) {
    fillAlike(weights, weights.length, Math.sqrt(3 / inputs), random);
    // A clamped neuron that starts below zero may never learn.
    if (biases.length > 1) biases.fill(0.1);
  }
  const head = between(floats, layout.heads, layout.head(1));
  for (let bucket = 1; bucket < layout.shape.outputBuckets; bucket++) {
    floats.set(head, layout.head(bucket) / 4);
  }
}

export function quantize(layout: Layout, floats: Float32Array): DeepNetwork {
  const { width, outputBuckets, hidden = 0 } = layout.shape;
  const paired = toInt16(between(floats, 0, layout.heads), FEATURE_SCALE);
  const features = paired.map((_, index) => paired[pairedIndex(index, width)]);
  const heads = Array.from({ length: outputBuckets }, (_, bucket) => {
    const [first, second, last] = layersOf(layout, floats, bucket).map((layer) => ({
      weights: toInt16(layer.weights, layer.weightScale),
      biases: toInt32(layer.biases, layer.biasScale),
    }));
    return { first, second, last };
  });
  return {
    version: 3,
    width,
    outputBuckets,
    hidden,
    kingBuckets: layout.kingBuckets,
    divisor: Math.round((UNIT * UNIT) / (CENTIPAWNS_PER_LOGIT * SCORE_PER_CENTIPAWN)),
    featureWeights: features.subarray(0, -width),
    featureBiases: features.subarray(-width),
    heads,
  };
}

export function inherit(layout: Layout, floats: Float32Array, parent: Network): void {
  const { width, hidden, outputBuckets } = layout.shape;
  if (parent.version === 1 || parent.hidden !== hidden || parent.outputBuckets !== outputBuckets) {
    throw new Error("A deep network can start only from one whose heads have the same shape");
  }
  const grown = splitKingBuckets(widen(parent, width), layout.kingBuckets);
  [...grown.featureWeights, ...grown.featureBiases].forEach((weight, index) => {
    floats[pairedIndex(index, width)] = weight / FEATURE_SCALE;
  });
  grown.heads.forEach(({ first, second, last }, bucket) => {
    layersOf(layout, floats, bucket).forEach((layer, index) => {
      const { weights, biases } = [first, second, last][index];
      layer.weights.set(Float32Array.from(weights, (weight) => weight / layer.weightScale));
      layer.biases.set(Float32Array.from(biases, (bias) => bias / layer.biasScale));
    });
  });
}
