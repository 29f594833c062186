// AdamW. Each thread updates its own share of the rows, from the gradients of all threads.
import { FEATURES_PER_BUCKET } from "../../src/eval/features.js";
import type { TrainingKernel } from "./kernel.js";
import type { Layout } from "./model.js";

const BETA1 = 0.9;
const BETA2 = 0.995;
const WEIGHT_DECAY = 0.01;
/** Thirty-two pieces and a bias at this size still fit a sixteen-bit accumulator. */
const FEATURE_LIMIT = 3.8;
/** Output weights get only eight bits, and one large weight would coarsen all the rest. */
const OUTPUT_LIMIT = 1.5;

export class Optimizer {
  private readonly shared: number;
  private readonly zeros: number;
  private readonly list: Int32Array;

  constructor(
    private readonly kernel: TrainingKernel,
    private readonly layout: Layout,
    memory: WebAssembly.Memory,
    private readonly thread: number,
  ) {
    this.shared = layout.scratchRow(thread, 2);
    this.zeros = layout.scratchRow(thread, 3);
    this.list = new Int32Array(memory.buffer, layout.lists(thread), layout.buckets);
  }

  step(rate: number): void {
    const { layout, thread } = this;
    const first = Math.floor((FEATURES_PER_BUCKET * thread) / layout.threads);
    const last = Math.floor((FEATURES_PER_BUCKET * (thread + 1)) / layout.threads);
    for (let feature = first; feature < last; feature++) this.updateFeature(feature, rate);
    if (thread !== 0) return;
    for (let row = layout.featureBiases; row < layout.roots; row += layout.rowBytes) {
      this.collect(row);
      this.update(
        row,
        this.zeros,
        rate,
        row === layout.featureBiases ? FEATURE_LIMIT : OUTPUT_LIMIT,
      );
    }
  }

  /** Every king bucket also takes a step from their summed gradients, so rare buckets learn too. */
  private updateFeature(feature: number, rate: number): void {
    const { kernel, layout, list, shared } = this;
    const { buckets, rowBytes } = layout;
    const offset = feature * rowBytes;
    const bucketBytes = FEATURES_PER_BUCKET * rowBytes;
    for (let bucket = 0; bucket < buckets; bucket++) {
      list[bucket] = this.collect(offset + bucket * bucketBytes);
    }
    kernel.gather(shared, list.byteOffset, buckets, buckets, rowBytes);
    kernel.adam(
      shared,
      layout.sharedMeans + offset,
      layout.sharedSquares + offset,
      BETA1,
      BETA2,
      rowBytes,
    );
    for (let bucket = 0; bucket < buckets; bucket++) {
      this.update(offset + bucket * bucketBytes, shared, rate / 2, FEATURE_LIMIT);
    }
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

  private update(row: number, shared: number, rate: number, limit: number): void {
    const { kernel, layout } = this;
    const own = row + layout.gradients(this.thread);
    kernel.adam(own, row + layout.means, row + layout.squares, BETA1, BETA2, layout.rowBytes);
    kernel.descend(row, own, shared, rate, 1 - rate * WEIGHT_DECAY, limit, layout.rowBytes);
  }
}
