// From two accumulators to a score, by the head that the number of pieces picks.
import { outputBucketOf } from "./features.js";
import * as kernel from "./kernel.js";
import type { DeepNetwork } from "./network/deep.js";
import { MAX_BUCKETS } from "./network/header.js";
import type { ShallowNetwork } from "./network/shallow.js";
import type { Network } from "./network.js";
import { packLayer } from "./packing.js";

/** A shallow network has no hidden neurons. */
const shape = { rowBytes: 0, buckets: 0, hidden: 0, divisor: 0 };
const biases = new Int32Array(MAX_BUCKETS);
// The address of each bucket's layers in the kernel's memory.
const firstLayers = new Int32Array(MAX_BUCKETS);
const secondLayers = new Int32Array(MAX_BUCKETS);
const lastLayers = new Int32Array(MAX_BUCKETS);

/** Copies the heads to `address` in the kernel's memory, and returns where they end. */
export function loadHeads(network: Network, address: number): number {
  shape.rowBytes = network.width * 2;
  shape.buckets = network.outputBuckets;
  shape.divisor = network.divisor;
  shape.hidden = network.version === 1 ? 0 : network.hidden;
  return network.version === 1 ? loadShallow(network, address) : loadDeep(network, address);
}

function loadShallow({ outputBiases, outputWeights }: ShallowNetwork, address: number): number {
  new Int16Array(kernel.memory.buffer, address).set(outputWeights);
  biases.set(outputBiases);
  for (let bucket = 0; bucket < shape.buckets; bucket++) {
    lastLayers[bucket] = address + bucket * 2 * shape.rowBytes;
  }
  return address + outputWeights.byteLength;
}

function loadDeep({ heads }: DeepNetwork, address: number): number {
  const { buffer } = kernel.memory;
  let end = address;
  heads.forEach(({ first, second, last }, bucket) => {
    firstLayers[bucket] = end;
    secondLayers[bucket] = packLayer(first, buffer, firstLayers[bucket]);
    lastLayers[bucket] = packLayer(second, buffer, secondLayers[bucket]);
    new Int32Array(buffer, lastLayers[bucket]).set(last.weights);
    biases[bucket] = last.biases[0];
    end = lastLayers[bucket] + last.weights.length * 4;
  });
  return end;
}

/** `us` and `them` are the addresses of the accumulators of the side to move and its opponent. */
export function headScore(us: number, them: number, pieces: number): number {
  const { rowBytes, hidden } = shape;
  const bucket = outputBucketOf(pieces, shape.buckets);
  const last = lastLayers[bucket];
  const sum =
    hidden === 0
      ? kernel.shallowOutput(us, them, last, rowBytes)
      : kernel.deepOutput(
          us,
          them,
          rowBytes,
          firstLayers[bucket],
          secondLayers[bucket],
          last,
          hidden,
        );
  return (((sum + biases[bucket]) | 0) / shape.divisor) | 0;
}
