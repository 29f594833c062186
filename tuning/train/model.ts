// The network being trained, as rows of f32 in memory that all threads share.
import { FEATURES_PER_BUCKET } from "../../src/eval/features.js";
import {
  ACTIVATION_MAX,
  countKingBuckets,
  type Network,
  OUTPUT_WEIGHT_MAX,
} from "../../src/eval/network.js";
import { Random } from "../random.js";

export interface Shape {
  width: number;
  /** A base-32 digit for each king square on files a-d, from a1, b1 to d8. */
  kingBuckets: string;
  outputBuckets: number;
}

/** The model's output is a logit: this many of the teacher's centipawns make 1. */
export const CENTIPAWNS_PER_LOGIT = 130;
/** The engine's scores are this many times finer than the teacher's centipawns. */
export const SCORE_PER_CENTIPAWN = 2;

export const MAX_THREADS = 64;

const SCRATCH_ROWS = 4;
const LISTS_BYTES = 2048;

/**
 * Byte addresses. The weights come first. Adam's moments and each thread's gradients are copies of
 * that region, so a weight's address plus a fixed shift finds everything about it.
 */
export class Layout {
  readonly kingBuckets: Uint8Array;
  readonly buckets: number;
  readonly rowBytes: number;
  readonly featureBiases: number;
  readonly outputWeights: number;
  readonly outputBiases: number;
  /** Where the trained weights end, and two rows a thread for its family's root begin. */
  readonly roots: number;
  readonly means: number;
  readonly squares: number;
  /** Moments of the update that all king buckets share. */
  readonly sharedMeans: number;
  readonly sharedSquares: number;
  /** Everything below this address is saved in a checkpoint. */
  readonly stateBytes: number;
  readonly totalBytes: number;
  private readonly regionBytes: number;

  constructor(
    readonly shape: Shape,
    readonly threads: number,
  ) {
    this.kingBuckets = Uint8Array.from(shape.kingBuckets, (digit) => Number.parseInt(digit, 32));
    this.buckets = countKingBuckets(this.kingBuckets);
    this.rowBytes = shape.width * 4;
    const bucketBytes = FEATURES_PER_BUCKET * this.rowBytes;
    this.featureBiases = this.buckets * bucketBytes;
    this.outputWeights = this.featureBiases + this.rowBytes;
    this.outputBiases = this.outputWeights + shape.outputBuckets * 2 * this.rowBytes;
    this.roots = this.outputBiases + this.rowBytes;
    this.regionBytes = this.roots + MAX_THREADS * 2 * this.rowBytes;
    this.means = this.regionBytes;
    this.squares = this.means + this.regionBytes;
    this.sharedMeans = this.squares + this.regionBytes;
    this.sharedSquares = this.sharedMeans + bucketBytes;
    this.stateBytes = this.sharedSquares + bucketBytes;
    this.totalBytes = this.gradients(threads);
  }

  gradients(thread: number): number {
    const threadBytes = this.regionBytes + SCRATCH_ROWS * this.rowBytes + LISTS_BYTES;
    return this.stateBytes + thread * threadBytes;
  }

  scratchRow(thread: number, row: number): number {
    return this.gradients(thread) + this.regionBytes + row * this.rowBytes;
  }

  /** Room for a thread's lists of row addresses. */
  lists(thread: number): number {
    return this.scratchRow(thread, SCRATCH_ROWS);
  }
}

export function randomize(layout: Layout, floats: Float32Array, seed: number): void {
  const random = new Random(seed);
  const spread = (range: number) => (random.next() * 2 - 1) * range;
  const bucketFloats = FEATURES_PER_BUCKET * layout.shape.width;
  const outputFloats = 2 * layout.shape.width;
  // Buckets start alike, so that a neuron means the same thing in each.
  for (let index = 0; index < layout.featureBiases / 4; index++) {
    floats[index] = index < bucketFloats ? spread(0.08) : floats[index - bucketFloats];
  }
  const outputs = floats.subarray(layout.outputWeights / 4, layout.outputBiases / 4);
  for (let index = 0; index < outputs.length; index++) {
    outputs[index] = index < outputFloats ? spread(0.06) : outputs[index - outputFloats];
  }
}

export function quantize(layout: Layout, floats: Float32Array): Network {
  const slice = (from: number, to: number) => floats.subarray(from / 4, to / 4);
  const rounded = (values: Float32Array, scale: number) =>
    Int16Array.from(values, (value) => Math.round(value * scale));
  const outputs = slice(layout.outputWeights, layout.outputBiases);
  const largest = outputs.reduce((max, weight) => Math.max(max, Math.abs(weight)), 0.5);
  const outputScale = OUTPUT_WEIGHT_MAX / largest;
  const sumPerLogit = ACTIVATION_MAX ** 2 * outputScale;
  const biases = slice(layout.outputBiases, layout.outputBiases + layout.shape.outputBuckets * 4);
  return {
    width: layout.shape.width,
    kingBuckets: layout.kingBuckets,
    divisor: Math.round(sumPerLogit / (CENTIPAWNS_PER_LOGIT * SCORE_PER_CENTIPAWN)),
    outputBiases: Int32Array.from(biases, (bias) => Math.round(bias * sumPerLogit)),
    featureWeights: rounded(slice(0, layout.featureBiases), ACTIVATION_MAX),
    featureBiases: rounded(slice(layout.featureBiases, layout.outputWeights), ACTIVATION_MAX),
    outputWeights: rounded(outputs, outputScale),
  };
}
