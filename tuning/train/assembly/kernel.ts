// AssemblyScript. Every pointer names a row of f32 values, `rowBytes` long: a multiple of 128.
// A row list is an array of row addresses: `adds` rows to add, then the rest of `count` to subtract.

/** target = the signed sum of the listed rows, of which the first is added. */
export function gather(target: usize, list: usize, adds: i32, count: i32, rowBytes: usize): void {
  for (let at: usize = 0; at < rowBytes; at += 128) {
    let row = load<u32>(list) + at;
    let a = v128.load(row);
    let b = v128.load(row, 16);
    let c = v128.load(row, 32);
    let d = v128.load(row, 48);
    let e = v128.load(row, 64);
    let f = v128.load(row, 80);
    let g = v128.load(row, 96);
    let h = v128.load(row, 112);
    for (let index = 1; index < adds; index++) {
      row = load<u32>(list + index * 4) + at;
      a = f32x4.add(a, v128.load(row));
      b = f32x4.add(b, v128.load(row, 16));
      c = f32x4.add(c, v128.load(row, 32));
      d = f32x4.add(d, v128.load(row, 48));
      e = f32x4.add(e, v128.load(row, 64));
      f = f32x4.add(f, v128.load(row, 80));
      g = f32x4.add(g, v128.load(row, 96));
      h = f32x4.add(h, v128.load(row, 112));
    }
    for (let index = adds; index < count; index++) {
      row = load<u32>(list + index * 4) + at;
      a = f32x4.sub(a, v128.load(row));
      b = f32x4.sub(b, v128.load(row, 16));
      c = f32x4.sub(c, v128.load(row, 32));
      d = f32x4.sub(d, v128.load(row, 48));
      e = f32x4.sub(e, v128.load(row, 64));
      f = f32x4.sub(f, v128.load(row, 80));
      g = f32x4.sub(g, v128.load(row, 96));
      h = f32x4.sub(h, v128.load(row, 112));
    }
    row = target + at;
    v128.store(row, a);
    v128.store(row, b, 16);
    v128.store(row, c, 32);
    v128.store(row, d, 48);
    v128.store(row, e, 64);
    v128.store(row, f, 80);
    v128.store(row, g, 96);
    v128.store(row, h, 112);
  }
}

/** The reverse of `gather`: adds ±source to each listed row, taken `shift` bytes further on. */
export function scatter(
  source: usize,
  list: usize,
  adds: i32,
  count: i32,
  shift: usize,
  rowBytes: usize,
): void {
  for (let at: usize = 0; at < rowBytes; at += 128) {
    let row = source + at;
    const a = v128.load(row);
    const b = v128.load(row, 16);
    const c = v128.load(row, 32);
    const d = v128.load(row, 48);
    const e = v128.load(row, 64);
    const f = v128.load(row, 80);
    const g = v128.load(row, 96);
    const h = v128.load(row, 112);
    for (let index = 0; index < adds; index++) {
      row = load<u32>(list + index * 4) + shift + at;
      v128.store(row, f32x4.add(v128.load(row), a));
      v128.store(row, f32x4.add(v128.load(row, 16), b), 16);
      v128.store(row, f32x4.add(v128.load(row, 32), c), 32);
      v128.store(row, f32x4.add(v128.load(row, 48), d), 48);
      v128.store(row, f32x4.add(v128.load(row, 64), e), 64);
      v128.store(row, f32x4.add(v128.load(row, 80), f), 80);
      v128.store(row, f32x4.add(v128.load(row, 96), g), 96);
      v128.store(row, f32x4.add(v128.load(row, 112), h), 112);
    }
    for (let index = adds; index < count; index++) {
      row = load<u32>(list + index * 4) + shift + at;
      v128.store(row, f32x4.sub(v128.load(row), a));
      v128.store(row, f32x4.sub(v128.load(row, 16), b), 16);
      v128.store(row, f32x4.sub(v128.load(row, 32), c), 32);
      v128.store(row, f32x4.sub(v128.load(row, 48), d), 48);
      v128.store(row, f32x4.sub(v128.load(row, 64), e), 64);
      v128.store(row, f32x4.sub(v128.load(row, 80), f), 80);
      v128.store(row, f32x4.sub(v128.load(row, 96), g), 96);
      v128.store(row, f32x4.sub(v128.load(row, 112), h), 112);
    }
  }
}

/** The sum of clamp(value, 0, ceiling)² × weight. */
export function forward(values: usize, weights: usize, ceiling: f32, bytes: usize): f32 {
  const max = f32x4.splat(ceiling);
  let even = f32x4.splat(0);
  let odd = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 32) {
    const a = clamp(v128.load(values + at), max);
    const b = clamp(v128.load(values + at, 16), max);
    even = addScaled(even, f32x4.mul(a, a), v128.load(weights + at));
    odd = addScaled(odd, f32x4.mul(b, b), v128.load(weights + at, 16));
  }
  const sum = f32x4.add(even, odd);
  return (
    f32x4.extract_lane(sum, 0) +
    f32x4.extract_lane(sum, 1) +
    f32x4.extract_lane(sum, 2) +
    f32x4.extract_lane(sum, 3)
  );
}

/** Given the loss's slope at `forward`'s result, adds to the weights' gradients and turns values into theirs. */
export function backward(
  values: usize,
  weights: usize,
  gradients: usize,
  slope: f32,
  ceiling: f32,
  bytes: usize,
): void {
  const max = f32x4.splat(ceiling);
  const slopes = f32x4.splat(slope);
  for (let at: usize = 0; at < bytes; at += 16) {
    const clamped = clamp(v128.load(values + at), max);
    const scaled = f32x4.mul(clamped, slopes);
    v128.store(gradients + at, addScaled(v128.load(gradients + at), scaled, clamped));
    const gradient = f32x4.mul(f32x4.add(scaled, scaled), v128.load(weights + at));
    v128.store(values + at, v128.and(gradient, f32x4.lt(clamped, max)));
  }
}

/** target += source, and source = 0. */
export function drain(target: usize, source: usize, rowBytes: usize): void {
  for (let at: usize = 0; at < rowBytes; at += 16) {
    v128.store(target + at, f32x4.add(v128.load(target + at), v128.load(source + at)));
    v128.store(source + at, f32x4.splat(0));
  }
}

/** Updates Adam's moments from a row of gradients, and replaces the row with Adam's direction. */
export function adam(
  row: usize,
  means: usize,
  squares: usize,
  beta1: f32,
  beta2: f32,
  rowBytes: usize,
): void {
  const meanRate = f32x4.splat(1 - beta1);
  const squareRate = f32x4.splat(1 - beta2);
  // Keeps the moments of unseen features out of the slow denormal range.
  const floor = f32x4.splat(1e-12 * beta1);
  const epsilon = f32x4.splat(1e-5 * beta1);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const gradient = f32x4.add(v128.load(row + at), floor);
    const mean = blend(v128.load(means + at), gradient, meanRate);
    const square = blend(v128.load(squares + at), f32x4.mul(gradient, gradient), squareRate);
    v128.store(means + at, mean);
    v128.store(squares + at, square);
    v128.store(row + at, f32x4.div(mean, f32x4.add(f32x4.sqrt(square), epsilon)));
  }
}

/** weights = clamp(weights × keep - (own + shared) × rate, ±limit), and own = 0. */
export function descend(
  weights: usize,
  own: usize,
  shared: usize,
  rate: f32,
  keep: f32,
  limit: f32,
  rowBytes: usize,
): void {
  const rates = f32x4.splat(-rate);
  const keeps = f32x4.splat(keep);
  const max = f32x4.splat(limit);
  const min = f32x4.splat(-limit);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const direction = f32x4.add(v128.load(own + at), v128.load(shared + at));
    const moved = addScaled(f32x4.mul(v128.load(weights + at), keeps), direction, rates);
    v128.store(weights + at, f32x4.pmin(f32x4.pmax(moved, min), max));
    v128.store(own + at, f32x4.splat(0));
  }
}

function addScaled(sum: v128, value: v128, factor: v128): v128 {
  return f32x4.add(sum, f32x4.mul(value, factor));
}

function blend(from: v128, to: v128, rate: v128): v128 {
  return addScaled(from, f32x4.sub(to, from), rate);
}

function clamp(value: v128, max: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, f32x4.splat(0)), max);
}
