// Stockfish 19's network, evaluated in this thread. It labels training data, and is never shipped.
import { Board, OCCUPIED } from "../../src/board/board.js";
import { BLACK, type Color, opposite, WHITE } from "../../src/board/piece.js";
import { outputBucketOf } from "../../src/eval/features.js";
import { Accumulator, loadFirstLayer } from "./accumulator.js";
import { extractNetwork } from "./extract.js";
import { FeatureList, listFeatures } from "./features.js";
import { BUCKETS, parseTeacherFile } from "./file.js";
import { Heads } from "./heads.js";

/** Chosen so that labels keep the scale for which the search's margins were tuned. */
const UNITS_PER_PAWN = 360;

export const toCentipawns = (value: number): number => Math.round((value * 100) / UNITS_PER_PAWN);

export interface Teacher {
  /** Makes boards near this one quick to score. No score depends on it. */
  anchor(squares: Uint8Array): void;
  /** The value for the side to move, in what Stockfish's `eval` calls internal units. */
  evaluate(squares: Uint8Array, turn: Color): number;
}

export class FullTeacher implements Teacher {
  private readonly board = new Board();
  private readonly sides = ([WHITE, BLACK] as const).map(
    (side) => new Accumulator(new FeatureList(side)),
  );
  private readonly directScores: Int32Array;
  private readonly heads: Heads;

  constructor() {
    const network = parseTeacherFile(extractNetwork("full"));
    loadFirstLayer(network);
    this.directScores = network.directScores;
    this.heads = new Heads(network.heads);
  }

  anchor(squares: Uint8Array): void {
    this.look(squares);
    for (const side of this.sides) side.anchor();
  }

  evaluate(squares: Uint8Array, turn: Color): number {
    this.look(squares);
    const bucket = outputBucketOf(this.board.count(OCCUPIED), BUCKETS);
    const us = this.sides[turn];
    const them = this.sides[opposite(turn)];
    const directLead = this.directScore(us.list, bucket) - this.directScore(them.list, bucket);
    return this.heads.value(us.compute(), them.compute(), directLead, bucket);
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
}
