import type { Layer } from "./network/deep.js";

const OUTPUTS_PER_LINE = 16;
const LINE_BYTES = 64;

/** Lays a layer out at `address` as assembly/layers.ts reads it, and returns where it ends. */
export function packLayer(
  { biases, weights }: Layer,
  buffer: ArrayBuffer,
  address: number,
): number {
  const outputs = biases.length;
  const words = new Int32Array(buffer);
  let line = address;
  for (let first = 0; first < outputs; first += OUTPUTS_PER_LINE) {
    words.set(biases.subarray(first, first + OUTPUTS_PER_LINE), line / 4);
    line += LINE_BYTES;
    for (let row = first; row < weights.length; row += 2 * outputs, line += LINE_BYTES) {
      for (let lane = 0; lane < OUTPUTS_PER_LINE; lane++) {
        const couple = (weights[row + lane] & 0xffff) | (weights[row + outputs + lane] << 16);
        words[line / 4 + lane] = couple;
      }
    }
  }
  return line;
}
