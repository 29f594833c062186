// The layers above the accumulators, which have the same shape in both of Stockfish 19's networks.
import type { Head, Layer } from "../../src/eval/network/deep.js";
import { packLayer } from "../../src/eval/packing.js";
import { HIDDEN, ROW_BYTES } from "./file.js";
import { allocate, memory, weighAll, weighProducts } from "./kernel.js";

// The fixed-point scales of the file.
const ACTIVATION_MAX = 127;
const FIRST_SHIFT = 7;
const SECOND_SHIFT = 6;
const OUTPUT_SCALE = 16;
const HEAD_SCALE = (600 * OUTPUT_SCALE) / 2 ** 14;

const SUMS = allocate(HIDDEN * 4);
const ACTIVATIONS = allocate(4 * HIDDEN * 2);
const sums = new Int32Array(memory.buffer, SUMS, HIDDEN);
/** Each hidden layer's neurons squared, then clamped. */
const activations = new Int16Array(memory.buffer, ACTIVATIONS, 4 * HIDDEN);

function place(layer: Layer): number {
  const address = allocate(layer.biases.byteLength + layer.weights.byteLength);
  packLayer(layer, memory.buffer, address);
  return address;
}

function activate(shift: number, first: number): void {
  for (let neuron = 0; neuron < HIDDEN; neuron++) {
    // Larger sums give the same result, and their squares would not fit 32 bits.
    const size = Math.min(Math.abs(sums[neuron]), 1 << 15);
    activations[first + neuron] = Math.min((size * size) >> (2 * shift + 7), ACTIVATION_MAX);
    activations[first + HIDDEN + neuron] = Math.min(
      Math.max(sums[neuron] >> shift, 0),
      ACTIVATION_MAX,
    );
  }
}

export class Heads {
  private readonly heads: { first: number; second: number; last: Layer }[];

  constructor(heads: Head[]) {
    this.heads = heads.map(({ first, second, last }) => ({
      first: place(first),
      second: place(second),
      last,
    }));
  }

  /** `us` and `them` are accumulators, and `directLead` is the difference of their direct scores. */
  value(us: number, them: number, directLead: number, bucket: number): number {
    const positional = this.headSum(us, them, bucket) * HEAD_SCALE;
    return ((directLead / 2 / OUTPUT_SCALE) | 0) + ((positional / OUTPUT_SCALE) | 0);
  }

  private headSum(us: number, them: number, bucket: number): number {
    const { first, second, last } = this.heads[bucket];
    weighProducts(SUMS, us, them, ROW_BYTES, first, HIDDEN);
    // The first layer's last two neurons also skip straight to the output.
    let sum = (last.biases[0] + sums[HIDDEN - 2] - sums[HIDDEN - 1]) | 0;
    activate(FIRST_SHIFT, 0);
    weighAll(SUMS, ACTIVATIONS, 2 * HIDDEN * 2, second, HIDDEN);
    activate(SECOND_SHIFT, 2 * HIDDEN);
    for (let input = 0; input < 4 * HIDDEN; input++)
      sum = (sum + activations[input] * last.weights[input]) | 0;
    return sum;
  }
}
