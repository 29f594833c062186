// AssemblyScript. Every pointer names a row of int16 values that is `rowBytes` long.
// Loops take four vectors a turn, so a row is a multiple of 64 bytes.

export { deepOutput } from "./deep-head";
export { firstFreeAddress } from "./layers";
export { shallowOutput } from "./shallow-head";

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

function shift(value: v128, added: v128, removed: v128): v128 {
  return i16x8.sub(i16x8.add(value, added), removed);
}
