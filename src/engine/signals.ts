// A searching thread reads no messages, so whatever must reach it mid-search goes through shared memory.

export const MAX_THREADS = 256;

const STOP = 0;
const PONDERING = 1;
// Slots of the float view, past the flags. Each thread's node count has a cache line to itself.
const CLOCK_START = 1;
const SLOTS_PER_THREAD = 8;

/**
 * Milliseconds on the system's steady clock. Threads compare their readings, so it must not be
 * `performance.now()` plus an offset: a stall while the offset is taken would skew every move's time.
 */
export const now = (): number => Number(process.hrtime.bigint()) / 1e6;

export class Signals {
  private readonly flags: Int32Array;
  private readonly numbers: Float64Array;

  constructor(readonly buffer = new SharedArrayBuffer((MAX_THREADS + 1) * SLOTS_PER_THREAD * 8)) {
    this.flags = new Int32Array(buffer);
    this.numbers = new Float64Array(buffer);
  }

  reset(startedAt: number, isPondering: boolean): void {
    this.numbers.fill(0);
    this.numbers[CLOCK_START] = startedAt;
    Atomics.store(this.flags, PONDERING, isPondering ? 1 : 0);
  }

  stop(): void {
    Atomics.store(this.flags, STOP, 1);
  }

  endPondering(): void {
    this.numbers[CLOCK_START] = now();
    Atomics.store(this.flags, PONDERING, 0);
  }

  get isStopped(): boolean {
    return Atomics.load(this.flags, STOP) === 1;
  }

  get isPondering(): boolean {
    return Atomics.load(this.flags, PONDERING) === 1;
  }

  get clockTime(): number {
    return now() - this.numbers[CLOCK_START];
  }

  setNodes(thread: number, nodes: number): void {
    this.numbers[(thread + 1) * SLOTS_PER_THREAD] = nodes;
  }

  totalNodes(threads: number): number {
    let total = 0;
    for (let slot = 1; slot <= threads; slot++) total += this.numbers[slot * SLOTS_PER_THREAD];
    return total;
  }
}
