// Stockfish 19's network, evaluated in this thread. It labels training data, and is never shipped.
import { readFileSync } from "node:fs";
import { FULL_MODULE, stockfishFile } from "../../scripts/stockfish.js";
import { Board, OCCUPIED } from "../../src/board/board.js";
import { BLACK, type Color, opposite, WHITE } from "../../src/board/piece.js";
import { outputBucketOf } from "../../src/eval/features.js";
import type { Layer } from "../../src/eval/network/deep.js";
import { packLayer } from "../../src/eval/packing.js";
import { Accumulator, loadFirstLayer, ROW_BYTES } from "./accumulator.js";
import { extractNetwork } from "./extract.js";
import { FeatureList, listFeatures } from "./features.js";
import { BUCKETS, HIDDEN, parseTeacherFile } from "./file.js";
import { allocate, memory, weighAll, weighProducts } from "./kernel.js";

// The fixed-point scales of the file.
const ACTIVATION_MAX = 127;
const FIRST_SHIFT = 7;
const SECOND_SHIFT = 6;
const OUTPUT_SCALE = 16;
const HEAD_SCALE = (600 * OUTPUT_SCALE) / 2 ** 14;

/** Chosen so that labels keep the scale for which the search's margins were tuned. */
const UNITS_PER_PAWN = 360;

export const toCentipawns = (value: number): number => Math.round((value * 100) / UNITS_PER_PAWN);

const SUMS = allocate(HIDDEN * 4);
const ACTIVATIONS = allocate(4 * HIDDEN * 2);
const sums = new Int32Array(memory.buffer, SUMS, HIDDEN);
/** Each hidden layer's neurons squared, then clamped. */
const activations = new Int16Array(memory.buffer, ACTIVATIONS, 4 * HIDDEN);

function place(layer: Layer): number {
  const address = allocate(layer.biases.byteLength + layer.weights.byteLength);
  packLayer(layer, memory.buffer, address);
  return address;
}

function activate(shift: number, first: number): void {
  for (let neuron = 0; neuron < HIDDEN; neuron++) {
    // Larger sums give the same result, and their squares would not fit 32 bits.
    const size = Math.min(Math.abs(sums[neuron]), 1 << 15);
    activations[first + neuron] = Math.min((size * size) >> (2 * shift + 7), ACTIVATION_MAX);
    activations[first + HIDDEN + neuron] = Math.min(
      Math.max(sums[neuron] >> shift, 0),
      ACTIVATION_MAX,
    );
  }
}

export class Teacher {
  private readonly board = new Board();
  private readonly sides = ([WHITE, BLACK] as const).map(
    (side) => new Accumulator(new FeatureList(side)),
  );
  private readonly directScores: Int32Array;
  private readonly heads: { first: number; second: number; last: Layer }[];

  constructor() {
    const network = parseTeacherFile(extractNetwork(readFileSync(stockfishFile(FULL_MODULE))));
    loadFirstLayer(network);
    this.directScores = network.directScores;
    this.heads = network.heads.map(({ first, second, last }) => ({
      first: place(first),
      second: place(second),
      last,
    }));
  }

  /** Makes boards near this one quick to score. No score depends on it. */
  anchor(squares: Uint8Array): void {
    this.look(squares);
    for (const side of this.sides) side.anchor();
  }

  /** The network's value for the side to move, in what Stockfish's `eval` calls internal units. */
  evaluate(squares: Uint8Array, turn: Color): number {
    this.look(squares);
    const bucket = outputBucketOf(this.board.count(OCCUPIED), BUCKETS);
    const us = this.sides[turn];
    const them = this.sides[opposite(turn)];
    const direct = (this.directScore(us.list, bucket) - this.directScore(them.list, bucket)) / 2;
    const positional = this.headSum(us.compute(), them.compute(), bucket) * HEAD_SCALE;
    return ((direct / OUTPUT_SCALE) | 0) + ((positional / OUTPUT_SCALE) | 0);
  }

  private look(squares: Uint8Array): void {
    this.board.fill(squares);
    listFeatures(this.board, this.sides[WHITE].list, this.sides[BLACK].list);
  }

  private directScore({ features, count }: FeatureList, bucket: number): number {
    const { directScores } = this;
    let sum = 0;
    for (let index = 0; index < count; index++)
      sum = (sum + directScores[features[index] * BUCKETS + bucket]) | 0;
    return sum;
  }

  private headSum(us: number, them: number, bucket: number): number {
    const { first, second, last } = this.heads[bucket];
    weighProducts(SUMS, us, them, ROW_BYTES, first, HIDDEN);
    // The first layer's last two neurons also skip straight to the output.
    let sum = (last.biases[0] + sums[HIDDEN - 2] - sums[HIDDEN - 1]) | 0;
    activate(FIRST_SHIFT, 0);
    weighAll(SUMS, ACTIVATIONS, 2 * HIDDEN * 2, second, HIDDEN);
    activate(SECOND_SHIFT, 2 * HIDDEN);
    for (let input = 0; input < 4 * HIDDEN; input++)
      sum = (sum + activations[input] * last.weights[input]) | 0;
    return sum;
  }
}
