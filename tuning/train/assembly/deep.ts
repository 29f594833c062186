// AssemblyScript. The passes of a deep network. The first layer runs on the engine's own integers,
// so that training sees their rounding; the head and all gradients are f32.
import { scatter, sumLanes } from "./rows";

const FEATURE_SCALE: f32 = 256;
const ACTIVATION_MAX: i16 = 255;
const PRODUCT_SHIFT = 9;
const PRODUCT_SCALE: f32 = 128;
/** The loss for each unit of each product. It leaves most at zero, which the engine then skips. */
const PRODUCT_PENALTY: f32 = 2e-5;
const SECOND_BYTES: usize = 32 * 4;
const LIST_BYTES: usize = 512;

// The shape, and the places that layout.ts gives this thread.
let rowBytes: usize;
let hiddenBytes: usize;
let heads: usize;
let headBytes: usize;
let rounded: usize;
let gradients: usize;
let root: usize;
let lists: usize;

// What `forward` leaves for `backward`. Pairs and inputs are named by their byte offsets.
let first: usize;
let second: usize;
let last: usize;
/** Two int16 for each pair: the side to move's pairs, then its opponent's. */
let clamped: usize;
let products: usize;
let activePairs: usize;
let activeEnd: usize;
/** The last layer's inputs: the second layer's neurons, then the first's. */
let neurons: usize;
let neuronSlopes: usize;

export function open(
  width: usize,
  hidden: usize,
  workspace: usize,
  headsAt: usize,
  bytesPerHead: usize,
  roundedAt: usize,
  gradientsAt: usize,
  rootAt: usize,
  listsAt: usize,
): void {
  rowBytes = width * 4;
  hiddenBytes = hidden * 4;
  heads = headsAt;
  headBytes = bytesPerHead;
  rounded = roundedAt;
  gradients = gradientsAt;
  root = rootAt;
  lists = listsAt;
  clamped = workspace;
  products = clamped + rowBytes;
  activePairs = products + rowBytes;
  neurons = activePairs + rowBytes;
  neuronSlopes = neurons + SECOND_BYTES + hiddenBytes;
}

/** Writes a row of weights as the engine's int16. */
export function round(target: usize, source: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 32) {
    const low = toIntegers(v128.load(source + at));
    const high = toIntegers(v128.load(source + at, 16));
    v128.store(target + (at >> 1), i16x8.narrow_i32x4_s(low, high));
  }
}

function toIntegers(weights: v128): v128 {
  // Adding 1.5 × 2²³ leaves the nearest integer in a float's low bits, at less cost than converting.
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(f32x4.mul(weights, f32x4.splat(FEATURE_SCALE)), magic), magic);
}

export function forwardRoot(): void {
  for (let side: usize = 0; side < 2; side++) {
    gather(rounded + ((root + side * rowBytes) >> 1), lists + side * LIST_BYTES);
  }
}

export function forward(bucket: usize): f32 {
  first = heads + bucket * headBytes;
  second = first + ((rowBytes >> 2) + 1) * hiddenBytes;
  last = second + ((hiddenBytes >> 1) + 1) * SECOND_BYTES;
  for (let side: usize = 0; side < 2; side++) {
    gather(clamped + side * (rowBytes >> 1), lists + (2 + side) * LIST_BYTES);
  }
  multiplyPairs();

  const hidden = neurons + SECOND_BYTES;
  memory.copy(hidden, second - hiddenBytes, hiddenBytes);
  for (let at = activePairs; at < activeEnd; at += 4) {
    const pair = load<u32>(at);
    addScaled(hidden, first + (pair >> 2) * hiddenBytes, load<f32>(products + pair), hiddenBytes);
  }
  memory.copy(neurons, last - SECOND_BYTES, SECOND_BYTES);
  for (let at: usize = 0; at < hiddenBytes; at += 4) {
    const value = clamp(load<f32>(hidden + at));
    const weights = second + (at >> 1) * SECOND_BYTES;
    addScaled(neurons, weights, value, SECOND_BYTES);
    addScaled(neurons, weights + SECOND_BYTES, value * value, SECOND_BYTES);
  }
  for (let at = neurons; at < hidden; at += 4) store<f32>(at, clamp(load<f32>(at)));
  const lastBytes = SECOND_BYTES + hiddenBytes;
  return dot(neurons, last, lastBytes) + load<f32>(last + lastBytes);
}

export function backward(slope: f32): void {
  const lastBytes = SECOND_BYTES + hiddenBytes;
  addTo(last + lastBytes + gradients, slope);
  addScaled(last + gradients, neurons, slope, lastBytes);
  for (let at: usize = 0; at < lastBytes; at += 4) {
    const isStuck = at < SECOND_BYTES && !isUnclamped(load<f32>(neurons + at));
    store<f32>(neuronSlopes + at, isStuck ? 0 : slope * load<f32>(last + at));
  }

  const hiddenSlopes = neuronSlopes + SECOND_BYTES;
  addScaled(last - SECOND_BYTES + gradients, neuronSlopes, 1, SECOND_BYTES);
  for (let at: usize = 0; at < hiddenBytes; at += 4) {
    const value = clamp(load<f32>(neurons + SECOND_BYTES + at));
    const weights = second + (at >> 1) * SECOND_BYTES;
    const plain = backThrough(weights, neuronSlopes, value, SECOND_BYTES);
    const squared = backThrough(weights + SECOND_BYTES, neuronSlopes, value * value, SECOND_BYTES);
    if (isUnclamped(value)) addTo(hiddenSlopes + at, plain + 2 * value * squared);
  }

  addScaled(second - hiddenBytes + gradients, hiddenSlopes, 1, hiddenBytes);
  for (let at = activePairs; at < activeEnd; at += 4) {
    const pair = load<u32>(at);
    const weights = first + (pair >> 2) * hiddenBytes;
    const productSlope = backThrough(
      weights,
      hiddenSlopes,
      load<f32>(products + pair),
      hiddenBytes,
    );
    scatterPair(pair, productSlope + PRODUCT_PENALTY);
  }
}

export function backwardRoot(): void {
  for (let side: usize = 0; side < 2; side++) {
    const source = root + side * rowBytes + gradients;
    const list = lists + side * LIST_BYTES;
    scatter(source, list + 8, load<i32>(list), load<i32>(list, 4), gradients, rowBytes);
    memory.fill(source, 0, rowBytes);
  }
}

/** target = the signed sum of the listed rows, rounded. passes.ts gives a list's layout. */
function gather(target: usize, list: usize): void {
  const adds = list + 8 + load<u32>(list) * 4;
  const end = list + 8 + load<u32>(list, 4) * 4;
  for (let at: usize = 0; at < rowBytes >> 1; at += 64) {
    let a = i16x8.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = list + 8; entry < end; entry += 4) {
      const row = rounded + (load<u32>(entry) >> 1) + at;
      const sign = i16x8.splat(entry < adds ? 1 : -1);
      a = i16x8.add(a, i16x8.mul(sign, v128.load(row)));
      b = i16x8.add(b, i16x8.mul(sign, v128.load(row, 16)));
      c = i16x8.add(c, i16x8.mul(sign, v128.load(row, 32)));
      d = i16x8.add(d, i16x8.mul(sign, v128.load(row, 48)));
    }
    v128.store(target + at, a);
    v128.store(target + at, b, 16);
    v128.store(target + at, c, 32);
    v128.store(target + at, d, 48);
  }
}

/** Clamps both accumulators, multiplies their pairs, and lists those whose product is not zero. */
function multiplyPairs(): void {
  const zero = i16x8.splat(0);
  activeEnd = activePairs;
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const pairs = i16x8.min_s(
      i16x8.max_s(v128.load(clamped + at), zero),
      i16x8.splat(ACTIVATION_MAX),
    );
    const product = i32x4.shr_u(i32x4.dot_i16x8_s(pairs, i32x4.shr_u(pairs, 16)), PRODUCT_SHIFT);
    v128.store(clamped + at, pairs);
    v128.store(
      products + at,
      f32x4.mul(f32x4.convert_i32x4_s(product), f32x4.splat(1 / PRODUCT_SCALE)),
    );
    const mask = i32x4.bitmask(i32x4.gt_s(product, zero));
    // Which are zero cannot be predicted, so each is written and only some are kept.
    for (let lane = 0; lane < 4; lane++) {
      store<u32>(activeEnd, at + lane * 4);
      activeEnd += ((mask >> lane) & 1) * 4;
    }
  }
}

/** Hands a product's slope to its two neurons, in each row of its side's list. */
function scatterPair(pair: usize, slope: f32): void {
  const a = load<i16>(clamped + pair);
  const b = load<i16>(clamped + pair, 2);
  const ofA = a < ACTIVATION_MAX ? (slope * <f32>b) / FEATURE_SCALE : 0;
  const ofB = b < ACTIVATION_MAX ? (slope * <f32>a) / FEATURE_SCALE : 0;
  const side = <usize>(pair * 2 >= rowBytes);
  const list = lists + (2 + side) * LIST_BYTES;
  const column = gradients + pair * 2 - side * rowBytes;
  let slopes = f32x4(ofA, ofB, 0, 0);
  for (let index = 0; index < load<i32>(list, 4); index++) {
    if (index === load<i32>(list)) slopes = f32x4.neg(slopes);
    const target = load<u32>(list + index * 4, 8) + column;
    v128.store64_lane(target, f32x4.add(v128.load64_zero(target), slopes), 0);
  }
}

/** For one input of a layer: adds to its weights' gradients, and returns its own slope. */
function backThrough(weights: usize, slopes: usize, input: f32, bytes: usize): f32 {
  addScaled(weights + gradients, slopes, input, bytes);
  return dot(weights, slopes, bytes);
}

/** target += source × factor. */
function addScaled(target: usize, source: usize, factor: f32, bytes: usize): void {
  const factors = f32x4.splat(factor);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(
      target + at,
      f32x4.add(v128.load(target + at), f32x4.mul(v128.load(source + at), factors)),
    );
  }
}

function dot(left: usize, right: usize, bytes: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    sum = f32x4.add(sum, f32x4.mul(v128.load(left + at), v128.load(right + at)));
  }
  return sumLanes(sum);
}

function addTo(address: usize, value: f32): void {
  store<f32>(address, load<f32>(address) + value);
}

function clamp(value: f32): f32 {
  return min<f32>(max<f32>(value, 0), 1);
}

function isUnclamped(value: f32): bool {
  return value > 0 && value < 1;
}
