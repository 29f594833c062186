// AssemblyScript. The layers of a deep head. Their inputs are int16 and are read two at a time, as
// a "couple", because that is what one dot product instruction takes.

const MAX_INPUTS = 2048;
export const ACTIVATION_MAX: i16 = 255;
const PRODUCT_SHIFT = 9;
/** Sixteen int32 biases, or sixteen outputs' weights for one couple. */
const LINE_BYTES = 64;

const products = memory.data(MAX_INPUTS * 2, 16);
/** Lists of couples, each given by its byte offset among the inputs. */
const activeCouples = memory.data(MAX_INPUTS + 16, 16);
const allCouples = memory.data(MAX_INPUTS, 16);
/** For each mask of eight couples, the list of those whose bits are set. */
const couplesByMask = memory.data(256 * 16, 16);
/** Loaded from here, these stay in registers. V8 would build a literal again at each use. */
const constants = memory.data(3 * 16, 16);

v128.store(constants, i16x8.splat(ACTIVATION_MAX), 16);
v128.store(constants, i16x8.splat(32), 32);
for (let couple = 0; couple < MAX_INPUTS / 2; couple++)
  store<u16>(allCouples + couple * 2, couple * 4);
for (let mask = 0; mask < 256; mask++) {
  for (let bits = mask, at = couplesByMask + mask * 16; bits !== 0; bits &= bits - 1, at += 2)
    store<u16>(at, ctz(bits) * 4);
}

/** Past the tables and scratch space here, at the start of a cache line. */
export function firstFreeAddress(): usize {
  return (__heap_base + LINE_BYTES) & ~(LINE_BYTES - 1);
}

/**
 * Multiplies the two halves of each accumulator, and weighs the products into int32 `sums`. Most
 * products are zero, so only the couples that hold another value are weighed.
 */
export function weighProducts(
  sums: usize,
  us: usize,
  them: usize,
  rowBytes: usize,
  layer: usize,
  outputs: usize,
): void {
  const end = multiplyHalves(us, them, rowBytes >> 1);
  weigh(sums, products, rowBytes, activeCouples, end, layer, outputs);
}

/** Weighs every input into int32 `sums`. */
export function weighAll(
  sums: usize,
  inputs: usize,
  inputBytes: usize,
  layer: usize,
  outputs: usize,
): void {
  weigh(sums, inputs, inputBytes, allCouples, allCouples + (inputBytes >> 1), layer, outputs);
}

/** Stores both sides' products, lists their active couples, and returns the end of that list. */
function multiplyHalves(us: usize, them: usize, halfBytes: usize): usize {
  const zero = v128.load(constants);
  const max = v128.load(constants, 16);
  const stride = v128.load(constants, 32);
  const theirProducts = products + halfBytes;
  let ourOffsets = zero;
  let theirOffsets = i16x8.splat(<i16>halfBytes);
  let end = activeCouples;
  for (let at: usize = 0; at < halfBytes; at += 32) {
    const ours = inline.always(multiplySixteen(products + at, us + at, halfBytes, zero, max));
    const theirs = inline.always(
      multiplySixteen(theirProducts + at, them + at, halfBytes, zero, max),
    );
    const mask = i8x16.bitmask(i8x16.gt_s(i8x16.narrow_i16x8_s(ours, theirs), zero));
    end = inline.always(listCouples(end, mask & 255, ourOffsets));
    end = inline.always(listCouples(end, mask >>> 8, theirOffsets));
    ourOffsets = i16x8.add(ourOffsets, stride);
    theirOffsets = i16x8.add(theirOffsets, stride);
  }
  return end;
}

/** Returns a lane for each couple, which is above zero if the couple is active. */
function multiplySixteen(target: usize, left: usize, gap: usize, zero: v128, max: v128): v128 {
  const low = multiply(v128.load(left), v128.load(left + gap), zero, max);
  const high = multiply(v128.load(left, 16), v128.load(left + gap, 16), zero, max);
  v128.store(target, low);
  v128.store(target, high, 16);
  return i16x8.narrow_i32x4_s(low, high);
}

function listCouples(end: usize, mask: i32, offsets: v128): usize {
  v128.store(end, i16x8.add(offsets, v128.load(mask * 16, couplesByMask)));
  return end + popcnt(mask) * 2;
}

function multiply(a: v128, b: v128, zero: v128, max: v128): v128 {
  const left = i16x8.min_s(i16x8.max_s(a, zero), max);
  const right = i16x8.min_s(i16x8.max_s(b, zero), max);
  return i16x8.shr_u(i16x8.mul(left, right), PRODUCT_SHIFT);
}

/** For each sixteen outputs, a layer holds a line of biases and then a line for each couple. */
function weigh(
  sums: usize,
  inputs: usize,
  inputBytes: usize,
  list: usize,
  end: usize,
  layer: usize,
  outputs: usize,
): void {
  let lines = layer;
  for (let target = sums; target < sums + outputs * 4; target += LINE_BYTES) {
    let a = v128.load(lines);
    let b = v128.load(lines, 16);
    let c = v128.load(lines, 32);
    let d = v128.load(lines, 48);
    lines += LINE_BYTES;
    for (let at = list; at < end; at += 2) {
      const offset = <usize>load<u16>(at);
      const couple = v128.load32_splat(inputs + offset);
      const line = lines + offset * (LINE_BYTES / 4);
      a = i32x4.add(a, i32x4.dot_i16x8_s(couple, v128.load(line)));
      b = i32x4.add(b, i32x4.dot_i16x8_s(couple, v128.load(line, 16)));
      c = i32x4.add(c, i32x4.dot_i16x8_s(couple, v128.load(line, 32)));
      d = i32x4.add(d, i32x4.dot_i16x8_s(couple, v128.load(line, 48)));
    }
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
    lines += inputBytes * (LINE_BYTES / 4);
  }
}

export function sumLanes(sum: v128): i32 {
  return (
    i32x4.extract_lane(sum, 0) +
    i32x4.extract_lane(sum, 1) +
    i32x4.extract_lane(sum, 2) +
    i32x4.extract_lane(sum, 3)
  );
}
