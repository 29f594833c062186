// AssemblyScript. The head of a deep network; scalar.ts says the same in plain code.
import { sumLanes, weighAll, weighProducts } from "./layers";

const MAX_HIDDEN = 32;
const SECOND_OUTPUTS: usize = 32;
const FIRST_SHIFT = 3;
const SECOND_SHIFT = 8;
const UNIT_BITS = 10;

const sums = memory.data(MAX_HIDDEN * 4, 16);
const activations = memory.data(MAX_HIDDEN * 4, 16);

/** `last` is int32: a weight for each neuron of the second layer, then one for each of the first. */
export function deepOutput(
  us: usize,
  them: usize,
  rowBytes: usize,
  first: usize,
  second: usize,
  last: usize,
  hidden: usize,
): i32 {
  const zero = i32x4.splat(0);
  const unit = i32x4.splat(1 << UNIT_BITS);
  let total = zero;

  weighProducts(sums, us, them, rowBytes, first, hidden);
  for (let at: usize = 0; at < hidden * 4; at += 16) {
    const value = i32x4.shr_s(v128.load(sums + at), FIRST_SHIFT);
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
