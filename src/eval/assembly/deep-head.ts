// AssemblyScript. The head of a deep network; scalar.ts says the same in plain code.
import { firstCueAddress } from "./cues";
import { sumLanes, weighAll, weighProducts } from "./layers";

const MAX_HIDDEN = 32;
const SECOND_OUTPUTS: usize = 32;
const FIRST_SHIFT = 3;
const SECOND_SHIFT = 8;
const UNIT_BITS = 10;

const sums = memory.data(MAX_HIDDEN * 4, 16);
const cueSums = memory.data(MAX_HIDDEN * 2, 16);
const activations = memory.data(MAX_HIDDEN * 4, 16);

/**
 * `last` is int32: a weight for each neuron of the second layer, then one for each of the first.
 * `cueCount` is what `findCues` has just returned, or 0.
 */
export function deepOutput(
  us: usize,
  them: usize,
  rowBytes: usize,
  first: usize,
  second: usize,
  last: usize,
  hidden: usize,
  cueWeights: usize,
  cueCount: usize,
): i32 {
  const zero = i32x4.splat(0);
  const unit = i32x4.splat(1 << UNIT_BITS);
  let total = zero;

  weighProducts(sums, us, them, rowBytes, first, hidden);
  sumCues(cueWeights, cueCount, hidden * 2);
  for (let at: usize = 0; at < hidden * 4; at += 16) {
    const ofProducts = i32x4.shr_s(v128.load(sums + at), FIRST_SHIFT);
    const value = i32x4.add(ofProducts, v128.load16x4_s(cueSums + (at >> 1)));
    const clamped = i32x4.min_s(i32x4.max_s(value, zero), unit);
    const squared = i32x4.shr_s(i32x4.dot_i16x8_s(clamped, clamped), UNIT_BITS);
    v128.store(activations + at, v128.or(clamped, i32x4.shl(squared, 16)));
    total = i32x4.add(total, i32x4.mul(value, v128.load(last + at, SECOND_OUTPUTS * 4)));
  }

  weighAll(sums, activations, hidden * 4, second, SECOND_OUTPUTS);
  for (let at: usize = 0; at < SECOND_OUTPUTS * 4; at += 16) {
    const value = i32x4.shr_s(v128.load(sums + at), SECOND_SHIFT);
    const clamped = i32x4.min_s(i32x4.max_s(value, zero), unit);
    total = i32x4.add(total, i32x4.dot_i16x8_s(clamped, v128.load(last + at)));
  }
  return sumLanes(total);
}

function sumCues(weights: usize, count: usize, rowBytes: usize): void {
  for (let at: usize = 0; at < rowBytes; at += 32) {
    let low = i16x8.splat(0);
    let high = low;
    for (let index: usize = 0; index < count; index++) {
      const row = weights + at + <usize>load<u16>(firstCueAddress() + index * 2) * rowBytes;
      low = i16x8.add(low, v128.load(row));
      high = i16x8.add(high, v128.load(row, 16));
    }
    v128.store(cueSums + at, low);
    v128.store(cueSums + at, high, 16);
  }
}
