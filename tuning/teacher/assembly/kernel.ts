// AssemblyScript. The teacher's accumulators; its head is built from the engine's own layers.
export { firstFreeAddress, weighAll, weighProducts } from "../../../src/eval/assembly/layers";

const WIDTH: usize = 1024;
/** Eight vectors of neurons stay in registers while every row passes by. */
const TILE = 64;
const LINE_BYTES = 64;
/** Takes a result that nothing needs, or the compiler would drop the reads behind it. */
const sink = memory.data(4);

/** target = source + the rows listed at `added` - those at `removed`. Lists end with a zero. */
export function applyInt8Rows(target: usize, source: usize, added: usize, removed: usize): void {
  applyRows<i8>(target, source, added, removed);
}

export function applyInt16Rows(target: usize, source: usize, added: usize, removed: usize): void {
  applyRows<i16>(target, source, added, removed);
}

/** Reads from every cache line of the listed rows. In order, they come far sooner than tile by tile. */
function fetchRows<T>(list: usize): i32 {
  let sum = 0;
  for (let at = list; load<usize>(at) !== 0; at += 4) {
    const row = load<usize>(at);
    for (let line: usize = 0; line < WIDTH * sizeof<T>(); line += 4 * LINE_BYTES) {
      sum += load<i32>(row + line) + load<i32>(row + line, 64);
      sum += load<i32>(row + line, 128) + load<i32>(row + line, 192);
    }
  }
  return sum;
}

function applyRows<T>(target: usize, source: usize, added: usize, removed: usize): void {
  store<i32>(sink, fetchRows<T>(added));
  for (let neuron: usize = 0; neuron < WIDTH; neuron += TILE) {
    let tile = source + neuron * 2;
    let a = v128.load(tile);
    let b = v128.load(tile, 16);
    let c = v128.load(tile, 32);
    let d = v128.load(tile, 48);
    let e = v128.load(tile, 64);
    let f = v128.load(tile, 80);
    let g = v128.load(tile, 96);
    let h = v128.load(tile, 112);
    for (let at = added; load<usize>(at) !== 0; at += 4) {
      tile = load<usize>(at) + neuron * sizeof<T>();
      a = i16x8.add(a, weightsAt<T>(tile, 0));
      b = i16x8.add(b, weightsAt<T>(tile, 1));
      c = i16x8.add(c, weightsAt<T>(tile, 2));
      d = i16x8.add(d, weightsAt<T>(tile, 3));
      e = i16x8.add(e, weightsAt<T>(tile, 4));
      f = i16x8.add(f, weightsAt<T>(tile, 5));
      g = i16x8.add(g, weightsAt<T>(tile, 6));
      h = i16x8.add(h, weightsAt<T>(tile, 7));
    }
    for (let at = removed; load<usize>(at) !== 0; at += 4) {
      tile = load<usize>(at) + neuron * sizeof<T>();
      a = i16x8.sub(a, weightsAt<T>(tile, 0));
      b = i16x8.sub(b, weightsAt<T>(tile, 1));
      c = i16x8.sub(c, weightsAt<T>(tile, 2));
      d = i16x8.sub(d, weightsAt<T>(tile, 3));
      e = i16x8.sub(e, weightsAt<T>(tile, 4));
      f = i16x8.sub(f, weightsAt<T>(tile, 5));
      g = i16x8.sub(g, weightsAt<T>(tile, 6));
      h = i16x8.sub(h, weightsAt<T>(tile, 7));
    }
    tile = target + neuron * 2;
    v128.store(tile, a);
    v128.store(tile, b, 16);
    v128.store(tile, c, 32);
    v128.store(tile, d, 48);
    v128.store(tile, e, 64);
    v128.store(tile, f, 80);
    v128.store(tile, g, 96);
    v128.store(tile, h, 112);
  }
}

function weightsAt<T>(tile: usize, vector: usize): v128 {
  return sizeof<T>() === 1 ? v128.load8x8_s(tile + vector * 8) : v128.load(tile + vector * 16);
}
