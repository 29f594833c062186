// The network being trained, as rows of f32 in memory that all threads share.
import { FEATURES_PER_BUCKET } from "../../src/eval/features.js";
import { SECOND_OUTPUTS } from "../../src/eval/network/deep.js";
import { countKingBuckets } from "../../src/eval/network/header.js";

export interface Shape {
  width: number;
  /** A base-32 digit for each king square on files a-d, from a1, b1 to d8. */
  kingBuckets: string;
  outputBuckets: number;
  /** Neurons in the first layer of a deep head. A shallow network has none. */
  hidden?: number;
}

/** The model's output is a logit: this many of the teacher's centipawns make 1. */
export const CENTIPAWNS_PER_LOGIT = 130;
/** The engine's scores are this many times finer than the teacher's centipawns. */
export const SCORE_PER_CENTIPAWN = 2;

export const MAX_THREADS = 64;
export const LIST_BYTES = 512;

const LISTS = 4;
const SCRATCH_ROWS = 4;
/** Enough for the kernel of the widest deep network. */
const WORKSPACE_BYTES = 1 << 15;

/** Each layer of a deep head is a row of weights for each input, then its biases. */
export const layerSizes = (width: number, hidden: number) => [
  { inputs: width, outputs: hidden },
  { inputs: 2 * hidden, outputs: SECOND_OUTPUTS },
  { inputs: SECOND_OUTPUTS + hidden, outputs: 1 },
];

function rowsPerHead({ width, hidden }: Shape): number {
  if (!hidden) return 2;
  const sizes = layerSizes(width, hidden).map(({ inputs, outputs }) => (inputs + 1) * outputs);
  return Math.ceil(sizes.reduce((sum, size) => sum + size) / width);
}

/**
 * Byte addresses. The weights come first. Adam's moments and each thread's gradients are copies of
 * that region, so a weight's address plus a fixed shift finds everything about it.
 */
export class Layout {
  readonly kingBuckets: Uint8Array;
  readonly buckets: number;
  readonly rowBytes: number;
  readonly bucketBytes: number;
  readonly headBytes: number;
  readonly featureBiases: number;
  readonly heads: number;
  /** A shallow network's biases share a row here. */
  readonly headsEnd: number;
  /** Where the trained weights end, and two rows a thread for its family's root begin. */
  readonly roots: number;
  readonly means: number;
  readonly squares: number;
  /** Moments of the update that all king buckets share, and then of the one that deep heads do. */
  readonly sharedMeans: number;
  readonly sharedSquares: number;
  /** Everything below this address is saved in a checkpoint. */
  readonly stateBytes: number;
  /** A deep network's features and roots as the engine's int16, each row at half its address. */
  readonly rounded: number;
  readonly totalBytes: number;
  private readonly regionBytes: number;

  constructor(
    readonly shape: Shape,
    readonly threads: number,
  ) {
    this.kingBuckets = Uint8Array.from(shape.kingBuckets, (digit) => Number.parseInt(digit, 32));
    this.buckets = countKingBuckets(this.kingBuckets);
    this.rowBytes = shape.width * 4;
    this.bucketBytes = FEATURES_PER_BUCKET * this.rowBytes;
    this.headBytes = rowsPerHead(shape) * this.rowBytes;
    this.featureBiases = this.buckets * this.bucketBytes;
    this.heads = this.featureBiases + this.rowBytes;
    this.headsEnd = this.head(shape.outputBuckets);
    this.roots = this.headsEnd + this.rowBytes;
    this.regionBytes = this.root(MAX_THREADS);
    this.means = this.regionBytes;
    this.squares = this.means + this.regionBytes;
    const sharedBytes = this.bucketBytes + (shape.hidden ? this.headBytes : 0);
    this.sharedMeans = this.squares + this.regionBytes;
    this.sharedSquares = this.sharedMeans + sharedBytes;
    this.stateBytes = this.sharedSquares + sharedBytes;
    this.rounded = this.gradients(threads);
    this.totalBytes = this.rounded + this.regionBytes / 2;
  }

  head(bucket: number): number {
    return this.heads + bucket * this.headBytes;
  }

  root(thread: number): number {
    return this.roots + thread * 2 * this.rowBytes;
  }

  gradients(thread: number): number {
    const spareBytes = SCRATCH_ROWS * this.rowBytes + LISTS * LIST_BYTES + WORKSPACE_BYTES;
    return this.stateBytes + thread * (this.regionBytes + spareBytes);
  }

  scratchRow(thread: number, row: number): number {
    return this.gradients(thread) + this.regionBytes + row * this.rowBytes;
  }

  /** Room for one of a thread's lists of row addresses. */
  list(thread: number, index: number): number {
    return this.scratchRow(thread, SCRATCH_ROWS) + index * LIST_BYTES;
  }

  workspace(thread: number): number {
    return this.list(thread, LISTS);
  }
}
