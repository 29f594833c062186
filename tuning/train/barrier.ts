const ARRIVED = 0;
const ROUND = 1;
/** Waking a sleeping thread costs more than the usual wait, so a thread spins first. */
const SPINS = 200_000;

export const createBarrier = (): Int32Array => new Int32Array(new SharedArrayBuffer(8));

/** Returns once all `threads` have called it. */
export function meet(barrier: Int32Array, threads: number): void {
  const round = Atomics.load(barrier, ROUND);
  if (Atomics.add(barrier, ARRIVED, 1) === threads - 1) {
    Atomics.store(barrier, ARRIVED, 0);
    Atomics.add(barrier, ROUND, 1);
    Atomics.notify(barrier, ROUND);
    return;
  }
  for (let spins = 0; Atomics.load(barrier, ROUND) === round; spins++) {
    if (spins > SPINS) Atomics.wait(barrier, ROUND, round);
  }
}
