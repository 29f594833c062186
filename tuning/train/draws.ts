// Which families each step learns from.
import { countRootPieces } from "../data/format.js";
import { scramble } from "../random.js";
import type { Dataset } from "./dataset.js";

const SHUFFLE_ROUNDS = 4;

/** One of the shuffles of all numbers of twice `halfBits` bits: a Feistel network. */
function shuffled(value: number, halfBits: number, key: number): number {
  const mask = (1 << halfBits) - 1;
  let high = value >>> halfBits;
  let low = value & mask;
  for (let round = 0; round < SHUFFLE_ROUNDS; round++) {
    const mixed = high ^ (scramble(low ^ scramble(key * SHUFFLE_ROUNDS + round)) & mask);
    high = low;
    low = mixed;
  }
  return ((high << halfBits) | low) >>> 0;
}

/**
 * Maps the nth draw of a run to a family. Each pass is a new shuffle of them all, which needs no
 * memory and no state to resume. A fixed stride would not do: some bring a game back every few steps.
 */
export function trainingOrder({ offsetOf, heldOut }: Dataset): (draw: number) => number {
  const count = offsetOf.length - heldOut;
  const halfBits = Math.ceil((32 - Math.clz32(count)) / 2);
  return (draw) => {
    const pass = Math.floor(draw / count);
    let family = draw % count;
    do family = shuffled(family, halfBits, pass);
    while (family >= count);
    return heldOut + family;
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
