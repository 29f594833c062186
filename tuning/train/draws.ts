// Which families each step learns from.
import { countRootPieces } from "../data/format.js";
import type { Dataset } from "./dataset.js";

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** In two halves, since the whole product would pass 2⁵³ with a hundred million families. */
const productModulo = (a: number, b: number, modulus: number): number =>
  ((((a >>> 16) * b) % modulus) * 0x10000 + (a & 0xffff) * b) % modulus;

/**
 * Maps the nth draw of a run to a family. Each pass strides through all of them by a different
 * large step, which mixes games as a shuffle would and needs no state to resume.
 */
export function trainingOrder({ offsetOf, heldOut }: Dataset): (draw: number) => number {
  const count = offsetOf.length - heldOut;
  const strides: number[] = [];
  return (draw) => {
    const pass = Math.floor(draw / count);
    if (strides[pass] === undefined) {
      let stride = Math.ceil(count * (Math.sqrt(pass * 4 + 2) % 1));
      while (greatestDivisor(stride, count) !== 1) stride++;
      strides[pass] = stride;
    }
    return (heldOut + productModulo(draw % count, strides[pass], count)) | 0;
  };
}

/**
 * Returns a thread's share of a step, sorted by the number of pieces, so that families which use
 * the same weights run together.
 */
export function createDrawer(dataset: Dataset, batch: number, thread: number, threads: number) {
  const { segments, segmentOf, offsetOf } = dataset;
  const familyAt = trainingOrder(dataset);
  const share = Math.max(0, Math.ceil((batch - thread) / threads));
  const [drawn, offsets, sorted] = [0, 0, 0].map(() => new Int32Array(share));
  const homes = new Uint8Array(share);
  return (step: number): Int32Array => {
    for (let at = 0; at < share; at++) drawn[at] = familyAt(step * batch + at * threads + thread);
    for (let at = 0; at < share; at++) {
      homes[at] = segmentOf[drawn[at]];
      offsets[at] = offsetOf[drawn[at]];
    }
    // Loads that wait for nothing else fetch many families from memory at once.
    for (let at = 0; at < share; at++) sorted[at] = segments[homes[at]][offsets[at] + 16];
    for (let at = 0; at < share; at++) {
      sorted[at] = countRootPieces(segments[homes[at]], offsets[at]) * share + at;
    }
    sorted.sort();
    for (let at = 0; at < share; at++) sorted[at] = drawn[sorted[at] % share];
    return sorted;
  };
}
