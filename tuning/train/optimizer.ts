// AdamW. Each thread updates its own share of the rows, from the gradients of all threads.
import type { TrainingKernel } from "./kernel.js";
import type { Layout } from "./layout.js";

const BETA1 = 0.9;
const BETA2 = 0.995;
/** Thirty-two pieces and a bias at this size still fit a sixteen-bit accumulator. */
const FEATURE_LIMIT = 3.8;
/** A shallow head's weights get only eight bits, and one large weight would coarsen all the rest. */
const SHALLOW_LIMIT = 1.5;
/** Keeps a deep head's sums well within 32 bits. */
const DEEP_LIMIT = 4;

/** What holds the weights back. Each is a share of the rate. */
export interface Restraints {
  /** Shrinks every weight, so that the noise of early steps is forgotten. */
  decay: number;
  /** Draws each king bucket towards their mean, so that they differ only where that pays. */
  pull: number;
}

/** The same row of every bucket. */
interface Group {
  rows: number[];
  limit: number;
  /** Where among the shared moments theirs are. */
  shared: number;
}

function groupsOf(layout: Layout): Group[] {
  const { rowBytes, bucketBytes, headBytes, heads, shape } = layout;
  const across = (start: number, bytes: number, buckets: number, limit: number, shared = 0) =>
    Array.from({ length: bytes / rowBytes }, (_, row) => ({
      rows: Array.from({ length: buckets }, (_, bucket) => start + bucket * bytes + row * rowBytes),
      limit,
      shared: shared + row * rowBytes,
    }));
  return [
    ...across(0, bucketBytes, layout.buckets, FEATURE_LIMIT),
    ...across(layout.featureBiases, rowBytes, 1, FEATURE_LIMIT),
    ...(shape.hidden
      ? across(heads, headBytes, shape.outputBuckets, DEEP_LIMIT, bucketBytes)
      : across(heads, layout.roots - heads, 1, SHALLOW_LIMIT)),
  ];
}

export class Optimizer {
  private readonly groups: Group[];
  private readonly shared: number;
  private readonly zeros: number;
  private readonly list: Int32Array;

  constructor(
    private readonly kernel: TrainingKernel,
    private readonly layout: Layout,
    memory: WebAssembly.Memory,
    private readonly thread: number,
  ) {
    this.groups = groupsOf(layout).filter((_, index) => index % layout.threads === thread);
    this.shared = layout.scratchRow(thread, 2);
    this.zeros = layout.scratchRow(thread, 3);
    this.list = new Int32Array(memory.buffer, layout.list(thread, 0));
  }

  step(rate: number, { decay, pull }: Restraints): void {
    for (const group of this.groups) {
      const [row] = group.rows;
      if (group.rows.length > 1) {
        this.updateTogether(group, rate, decay, row < this.layout.featureBiases ? pull : 0);
      } else {
        this.collect(row);
        this.update(row, this.zeros, rate, decay, group.limit);
      }
    }
  }

  /** Brings the rounded copy of this thread's rows up to date, as each step does. */
  roundAll(): void {
    for (const { rows } of this.groups) for (const row of rows) this.round(row);
  }

  /** Every bucket also takes a step from their summed gradients, so rare buckets learn too. */
  private updateTogether(group: Group, rate: number, decay: number, pull: number): void {
    const { kernel, list, shared } = this;
    const { sharedMeans, sharedSquares, rowBytes } = this.layout;
    const { rows, limit, shared: at } = group;
    for (let bucket = 0; bucket < rows.length; bucket++) list[bucket] = this.collect(rows[bucket]);
    kernel.gather(shared, list.byteOffset, rows.length, rows.length, rowBytes);
    kernel.adam(shared, sharedMeans + at, sharedSquares + at, BETA1, BETA2, rowBytes);
    // Each row decays by `pull` more, and gets back that much of the mean.
    if (pull > 0)
      for (const row of rows) kernel.addMultiple(shared, row, -pull / rows.length, rowBytes);
    for (const row of rows) this.update(row, shared, rate / 2, decay + pull, limit);
  }

  /** Sums a row's gradients into this thread's copy, and returns its address. */
  private collect(row: number): number {
    const { kernel, layout, thread } = this;
    const total = row + layout.gradients(thread);
    for (let other = 0; other < layout.threads; other++) {
      if (other !== thread) kernel.drain(total, row + layout.gradients(other), layout.rowBytes);
    }
    return total;
  }

  private update(row: number, shared: number, rate: number, decay: number, limit: number): void {
    const { kernel, layout } = this;
    const own = row + layout.gradients(this.thread);
    kernel.adam(own, row + layout.means, row + layout.squares, BETA1, BETA2, layout.rowBytes);
    kernel.descend(row, own, shared, rate, 1 - rate * decay, limit, layout.rowBytes);
    this.round(row);
  }

  private round(row: number): void {
    const { shape, heads, rounded, rowBytes } = this.layout;
    if (shape.hidden && row < heads) this.kernel.round(rounded + row / 2, row, rowBytes);
  }
}
