// Like pieces can swap squares and leave the same position, so their squares are numbered as a set.
import { MAX_MEN } from "./material.js";

const BINOMIALS = /* @__PURE__ */ pascalsTriangle();

function pascalsTriangle(): Int32Array {
  const table = new Int32Array(MAX_MEN * 64).fill(1, 0, 64);
  for (let k = 1; k < MAX_MEN; k++) {
    for (let n = 1; n < 64; n++) table[k * 64 + n] = table[k * 64 + n - 1] + table[k * 64 + n - 65];
  }
  return table;
}

/** How many sets of `k` can be drawn from `n`. */
export const choose = (n: number, k: number): number => BINOMIALS[(k << 6) + n];

/** The place of a set among those of its size, ordered by largest member. Its own order is free. */
export function numberOfSet(members: Int32Array, size: number): number {
  let number = 0;
  for (let index = 0; index < size; index++) {
    let place = 1;
    for (let other = 0; other < size; other++) if (members[other] < members[index]) place++;
    number += choose(members[index], place);
  }
  return number;
}
