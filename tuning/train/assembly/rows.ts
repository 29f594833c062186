// AssemblyScript. Every pointer names a row of f32 values, `rowBytes` long: a multiple of 128.
// A row list is an array of row addresses: `adds` rows to add, then the rest of `count` to subtract.
// Vectors go in pairs, both loaded before either is stored, so that V8 can fuse them into one of 256 bits.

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
      addTo(row, a, b);
      addTo(row + 32, c, d);
      addTo(row + 64, e, f);
      addTo(row + 96, g, h);
    }
    for (let index = adds; index < count; index++) {
      row = load<u32>(list + index * 4) + shift + at;
      takeFrom(row, a, b);
      takeFrom(row + 32, c, d);
      takeFrom(row + 64, e, f);
      takeFrom(row + 96, g, h);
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
  return sumLanes(f32x4.add(even, odd));
}

export function sumLanes(sum: v128): f32 {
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
  const slopes = f32x4.splat(slope + slope);
  const half = f32x4.splat(0.5);
  for (let at: usize = 0; at < bytes; at += 32) {
    const a = clamp(v128.load(values + at), max);
    const b = clamp(v128.load(values + at, 16), max);
    const slopeA = f32x4.mul(a, slopes);
    const slopeB = f32x4.mul(b, slopes);
    storePair(
      values + at,
      v128.and(f32x4.mul(slopeA, v128.load(weights + at)), f32x4.lt(a, max)),
      v128.and(f32x4.mul(slopeB, v128.load(weights + at, 16)), f32x4.lt(b, max)),
    );
    addTo(
      gradients + at,
      f32x4.mul(slopeA, f32x4.mul(a, half)),
      f32x4.mul(slopeB, f32x4.mul(b, half)),
    );
  }
}

/** target += source, and source = 0. */
export function drain(target: usize, source: usize, rowBytes: usize): void {
  for (let at: usize = 0; at < rowBytes; at += 32) {
    addTo(target + at, v128.load(source + at), v128.load(source + at, 16));
    clearPair(source + at);
  }
}

/** target += source × factor. */
export function addMultiple(target: usize, source: usize, factor: f32, rowBytes: usize): void {
  const factors = f32x4.splat(factor);
  for (let at: usize = 0; at < rowBytes; at += 32) {
    const a = f32x4.mul(v128.load(source + at), factors);
    const b = f32x4.mul(v128.load(source + at, 16), factors);
    addTo(target + at, a, b);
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
  for (let at: usize = 0; at < rowBytes; at += 32) {
    const a = f32x4.add(v128.load(row + at), floor);
    const b = f32x4.add(v128.load(row + at, 16), floor);
    const meanA = blend(v128.load(means + at), a, meanRate);
    const meanB = blend(v128.load(means + at, 16), b, meanRate);
    const squareA = blend(v128.load(squares + at), f32x4.mul(a, a), squareRate);
    const squareB = blend(v128.load(squares + at, 16), f32x4.mul(b, b), squareRate);
    storePair(means + at, meanA, meanB);
    storePair(squares + at, squareA, squareB);
    storePair(row + at, overRoot(meanA, squareA, epsilon), overRoot(meanB, squareB, epsilon));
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
  for (let at: usize = 0; at < rowBytes; at += 32) {
    const directionA = f32x4.add(v128.load(own + at), v128.load(shared + at));
    const directionB = f32x4.add(v128.load(own + at, 16), v128.load(shared + at, 16));
    const a = addScaled(f32x4.mul(v128.load(weights + at), keeps), directionA, rates);
    const b = addScaled(f32x4.mul(v128.load(weights + at, 16), keeps), directionB, rates);
    storePair(weights + at, within(a, min, max), within(b, min, max));
    clearPair(own + at);
  }
}

function storePair(address: usize, a: v128, b: v128): void {
  v128.store(address, a);
  v128.store(address, b, 16);
}

function clearPair(address: usize): void {
  storePair(address, f32x4.splat(0), f32x4.splat(0));
}

function addTo(address: usize, a: v128, b: v128): void {
  storePair(address, f32x4.add(v128.load(address), a), f32x4.add(v128.load(address, 16), b));
}

function takeFrom(address: usize, a: v128, b: v128): void {
  storePair(address, f32x4.sub(v128.load(address), a), f32x4.sub(v128.load(address, 16), b));
}

function overRoot(value: v128, square: v128, epsilon: v128): v128 {
  return f32x4.div(value, f32x4.add(f32x4.sqrt(square), epsilon));
}

function within(value: v128, min: v128, max: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, min), max);
}

function addScaled(sum: v128, value: v128, factor: v128): v128 {
  return f32x4.add(sum, f32x4.mul(value, factor));
}

function blend(from: v128, to: v128, rate: v128): v128 {
  return addScaled(from, f32x4.sub(to, from), rate);
}

function clamp(value: v128, max: v128): v128 {
  return within(value, f32x4.splat(0), max);
}
