// The network in plain TypeScript, from scratch. The SIMD version must agree with it to the bit.
import { type Color, EMPTY, KING, makePiece, opposite } from "../board/piece.js";
import { featureOf, outputBucketOf, viewOf } from "./features.js";
import {
  FIRST_SHIFT,
  type Head,
  type Layer,
  PRODUCT_SHIFT,
  SECOND_SHIFT,
  UNIT_BITS,
} from "./network/deep.js";
import { ACTIVATION_MAX } from "./network/header.js";
import type { ShallowNetwork } from "./network/shallow.js";
import type { Network } from "./network.js";

const clamp = (value: number, max: number): number => Math.min(Math.max(value, 0), max);

export function scalarScore(network: Network, board: Uint8Array, turn: Color): number {
  const pieces = board.filter((piece) => piece !== EMPTY).length;
  const bucket = outputBucketOf(pieces, network.outputBuckets);
  const sides = [turn, opposite(turn)].map((side) =>
    Array.from(accumulate(network, board, side), (value) => clamp(value, ACTIVATION_MAX)),
  );
  const sum =
    network.version === 1
      ? shallowSum(network, bucket, sides)
      : deepSum(network.heads[bucket], sides);
  return (sum / network.divisor) | 0;
}

function accumulate(network: Network, board: Uint8Array, side: Color): Int16Array {
  const { width, featureWeights } = network;
  const view = viewOf(network.kingBuckets, side, board.indexOf(makePiece(side, KING)));
  const values = network.featureBiases.slice();
  board.forEach((piece, square) => {
    if (piece === EMPTY) return;
    const row = featureOf(view, piece, square) * width;
    for (let neuron = 0; neuron < width; neuron++) values[neuron] += featureWeights[row + neuron];
  });
  return values;
}

function shallowSum(network: ShallowNetwork, bucket: number, sides: number[][]): number {
  const squares = sides.flat().map((value) => value * value);
  const biases = network.outputBiases.subarray(bucket, bucket + 1);
  const weights = network.outputWeights.subarray(bucket * squares.length);
  return weigh({ biases, weights }, squares)[0];
}

function deepSum({ first, second, last }: Head, sides: number[][]): number {
  const products = sides.flatMap((values) => {
    const half = values.length / 2;
    return values.slice(half).map((value, pair) => (value * values[pair]) >> PRODUCT_SHIFT);
  });
  const hidden = weigh(first, products).map((sum) => sum >> FIRST_SHIFT);
  const activations = hidden
    .map((value) => clamp(value, 1 << UNIT_BITS))
    .flatMap((value) => [value, (value * value) >> UNIT_BITS]);
  const deeper = weigh(second, activations).map((sum) =>
    clamp(sum >> SECOND_SHIFT, 1 << UNIT_BITS),
  );
  return weigh(last, [...deeper, ...hidden])[0];
}

/** Sums wrap at 32 bits, as the kernel's do. */
function weigh({ biases, weights }: Layer, inputs: number[]): number[] {
  return Array.from(biases, (bias, output) =>
    inputs.reduce(
      (sum, input, row) => (sum + Math.imul(input, weights[row * biases.length + output])) | 0,
      bias,
    ),
  );
}
