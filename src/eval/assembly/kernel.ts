// AssemblyScript. Every pointer names a row of int16 values that is `rowBytes` long.
// Loops take four vectors a turn, so a row is a multiple of 64 bytes.

const ACTIVATION_MAX: i16 = 255;

/** target = source + added - removed */
export function move(
  target: usize,
  source: usize,
  added: usize,
  removed: usize,
  rowBytes: usize,
): void {
  for (let at: usize = 0; at < rowBytes; at += 64) {
    const t = target + at;
    const s = source + at;
    const a = added + at;
    const r = removed + at;
    v128.store(t, shift(v128.load(s), v128.load(a), v128.load(r)));
    v128.store(t, shift(v128.load(s, 16), v128.load(a, 16), v128.load(r, 16)), 16);
    v128.store(t, shift(v128.load(s, 32), v128.load(a, 32), v128.load(r, 32)), 32);
    v128.store(t, shift(v128.load(s, 48), v128.load(a, 48), v128.load(r, 48)), 48);
  }
}

/** target = source + added - removed - captured */
export function capture(
  target: usize,
  source: usize,
  added: usize,
  removed: usize,
  captured: usize,
  rowBytes: usize,
): void {
  for (let at: usize = 0; at < rowBytes; at += 64) {
    const t = target + at;
    const s = source + at;
    const a = added + at;
    const r = removed + at;
    const c = captured + at;
    const v0 = shift(v128.load(s), v128.load(a), v128.load(r));
    const v1 = shift(v128.load(s, 16), v128.load(a, 16), v128.load(r, 16));
    const v2 = shift(v128.load(s, 32), v128.load(a, 32), v128.load(r, 32));
    const v3 = shift(v128.load(s, 48), v128.load(a, 48), v128.load(r, 48));
    v128.store(t, i16x8.sub(v0, v128.load(c)));
    v128.store(t, i16x8.sub(v1, v128.load(c, 16)), 16);
    v128.store(t, i16x8.sub(v2, v128.load(c, 32)), 32);
    v128.store(t, i16x8.sub(v3, v128.load(c, 48)), 48);
  }
}

/** The sum of clamp(value)² × weight over both accumulators; `weights` is two rows. */
export function output(us: usize, them: usize, weights: usize, rowBytes: usize): i32 {
  // Made from an argument so that V8 keeps it in a register rather than rebuild it in the loop.
  const max = i16x8.splat(ACTIVATION_MAX + <i16>(rowBytes & 1));
  let sum = i32x4.splat(0);
  for (let at: usize = 0; at < rowBytes; at += 64) {
    sum = i32x4.add(sum, weighFour(us + at, weights + at, max));
    sum = i32x4.add(sum, weighFour(them + at, weights + rowBytes + at, max));
  }
  return (
    i32x4.extract_lane(sum, 0) +
    i32x4.extract_lane(sum, 1) +
    i32x4.extract_lane(sum, 2) +
    i32x4.extract_lane(sum, 3)
  );
}

function shift(value: v128, added: v128, removed: v128): v128 {
  return i16x8.sub(i16x8.add(value, added), removed);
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
