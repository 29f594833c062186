import { type Color, EMPTY, KING, makePiece, opposite } from "../board/piece.js";
import { featureOf, outputBucketOf, viewOf } from "./features.js";
import { ACTIVATION_MAX, type Network } from "./network.js";

/** The network in plain TypeScript, from scratch. The SIMD version must agree with it to the bit. */
export function scalarScore(network: Network, board: Uint8Array, turn: Color): number {
  const { width, outputBiases, outputWeights } = network;
  const pieces = board.filter((piece) => piece !== EMPTY).length;
  const bucket = outputBucketOf(pieces, outputBiases.length);
  let sum = outputBiases[bucket];
  [turn, opposite(turn)].forEach((side, row) => {
    accumulate(network, board, side).forEach((value, neuron) => {
      const clamped = Math.min(Math.max(value, 0), ACTIVATION_MAX);
      sum = (sum + clamped * clamped * outputWeights[(bucket * 2 + row) * width + neuron]) | 0;
    });
  });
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
