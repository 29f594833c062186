// What must reach a thread in the midst of its search. Where memory is shared, all threads see one
// `Signals`. Elsewhere the thread has a copy, and hears each order as a message when it pauses.
import { platform } from "#platform";

export const MAX_THREADS = 256;

const STOP = 0;
const PONDERING = 1;
const SUSPENDED = 2;
/** The flags have a cache line to themselves, and so have each thread's counts. */
const COUNTS_PER_LINE = 8;
const BYTES = (MAX_THREADS + 1) * COUNTS_PER_LINE * 8;

export const NODES = 0;
export const TABLEBASE_HITS = 1;
type Counter = typeof NODES | typeof TABLEBASE_HITS;

/** A thread's place among those that search together. */
export interface Seat {
  index: number;
  threads: number;
}

export type Order = "stop" | "endPondering" | "suspend" | "resume";

export class Signals {
  private readonly flags: Int32Array;
  private readonly counts: Float64Array;

  constructor(readonly buffer: ArrayBufferLike = allocate()) {
    this.flags = new Int32Array(buffer);
    this.counts = new Float64Array(buffer);
  }

  /** A suspension stays, since it may be ordered before its search has begun. */
  reset(isPondering: boolean): void {
    this.counts.fill(0, COUNTS_PER_LINE);
    Atomics.store(this.flags, STOP, 0);
    Atomics.store(this.flags, PONDERING, isPondering ? 1 : 0);
  }

  stop(): void {
    Atomics.store(this.flags, STOP, 1);
    this.resume();
  }

  endPondering(): void {
    Atomics.store(this.flags, PONDERING, 0);
  }

  suspend(): void {
    Atomics.store(this.flags, SUSPENDED, 1);
  }

  resume(): void {
    Atomics.store(this.flags, SUSPENDED, 0);
    Atomics.notify(this.flags, SUSPENDED);
  }

  /** Blocks, so it is only for a search thread with shared memory. Returns the time waited. */
  waitWhileSuspended(): number {
    if (Atomics.load(this.flags, SUSPENDED) === 0) return 0;
    const since = performance.now();
    while (Atomics.load(this.flags, SUSPENDED) === 1) Atomics.wait(this.flags, SUSPENDED, 1);
    return performance.now() - since;
  }

  get isShared(): boolean {
    return !(this.buffer instanceof ArrayBuffer);
  }

  get isStopped(): boolean {
    return Atomics.load(this.flags, STOP) === 1;
  }

  get isPondering(): boolean {
    return Atomics.load(this.flags, PONDERING) === 1;
  }

  /** Sets one thread's count, and returns the sum over all threads. */
  share(counter: Counter, count: number, { index, threads }: Seat): number {
    this.counts[(index + 1) * COUNTS_PER_LINE + counter] = count;
    let total = 0;
    for (let line = 1; line <= threads; line++)
      total += this.counts[line * COUNTS_PER_LINE + counter];
    return total;
  }
}

function allocate(): ArrayBufferLike {
  return platform.canShareMemory() ? new SharedArrayBuffer(BYTES) : new ArrayBuffer(BYTES);
}
