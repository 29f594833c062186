// AssemblyScript. The head of a version 1 network.
import { ACTIVATION_MAX, sumLanes } from "./layers";

/** The sum of clamp(value)² × weight over both accumulators; `weights` is two rows. */
export function shallowOutput(us: usize, them: usize, weights: usize, rowBytes: usize): i32 {
  // Made from an argument so that V8 keeps it in a register rather than rebuild it in the loop.
  const max = i16x8.splat(ACTIVATION_MAX + <i16>(rowBytes & 1));
  let sum = i32x4.splat(0);
  for (let at: usize = 0; at < rowBytes; at += 64) {
    sum = i32x4.add(sum, weighFour(us + at, weights + at, max));
    sum = i32x4.add(sum, weighFour(them + at, weights + rowBytes + at, max));
  }
  return sumLanes(sum);
}

function weighFour(values: usize, weights: usize, max: v128): v128 {
  const first = i32x4.add(
    weigh(v128.load(values), v128.load(weights), max),
    weigh(v128.load(values, 16), v128.load(weights, 16), max),
  );
  const second = i32x4.add(
    weigh(v128.load(values, 32), v128.load(weights, 32), max),
    weigh(v128.load(values, 48), v128.load(weights, 48), max),
  );
  return i32x4.add(first, second);
}

// value × weight fits sixteen bits where value² would not, so the second factor comes last.
function weigh(values: v128, weights: v128, max: v128): v128 {
  const clamped = i16x8.min_s(i16x8.max_s(values, i16x8.splat(0)), max);
  return i32x4.dot_i16x8_s(i16x8.mul(clamped, weights), clamped);
}
