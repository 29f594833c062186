// The layout of Stockfish 19's network files. Their checksums are known, so nothing more is checked.
import type { Head, Layer } from "../../src/eval/network/deep.js";
import { Leb128Reader } from "../../src/eval/network/leb128.js";
import { FEATURES, FIRST_PAWN_PAIR, FIRST_PLACEMENT } from "./features.js";

export const WIDTH = 1024;
export const ROW_BYTES = WIDTH * 2;
export const BUCKETS = 8;
/** Neurons in each of a head's two hidden layers. */
export const HIDDEN = 32;
const LITE_FEATURES = 12 * 64;

export interface LiteNetwork {
  biases: Int16Array;
  placementWeights: Int16Array;
  /** What each feature adds straight to the score, in each bucket. */
  directScores: Int32Array;
  heads: Head[];
}

export interface TeacherNetwork extends LiteNetwork {
  threatWeights: Int8Array;
  pawnPairWeights: Int8Array;
}

const HASH_BYTES = 4;
const DESCRIPTION_AT = 12;
/** A compressed array starts with this and its size. */
const ARRAY_HEADER_BYTES = "COMPRESSED_LEB128".length + 4;

function readerOf(file: Buffer) {
  const reader = new Leb128Reader(file, DESCRIPTION_AT + file.readUInt32LE(8) + HASH_BYTES);
  const take = (count: number): Int8Array => {
    reader.offset += count;
    return new Int8Array(file.buffer, file.byteOffset + reader.offset - count, count);
  };
  const compressed: Leb128Reader["read"] = (Type, count) => {
    take(ARRAY_HEADER_BYTES);
    return reader.read(Type, count);
  };
  const readLayer = (inputs: number, outputs: number): Layer => {
    const biases = new Int32Array(take(outputs * 4).slice().buffer);
    const byOutput = take(inputs * outputs);
    const weights = Int16Array.from(
      byOutput,
      (_, index) => byOutput[(index % outputs) * inputs + Math.floor(index / outputs)],
    );
    return { biases, weights };
  };
  const readHeads = (): Head[] =>
    Array.from({ length: BUCKETS }, () => {
      take(HASH_BYTES);
      return {
        first: readLayer(WIDTH, HIDDEN),
        second: readLayer(2 * HIDDEN, HIDDEN),
        last: readLayer(4 * HIDDEN, 1),
      };
    });
  return { take, compressed, readHeads };
}

export function parseTeacherFile(file: Buffer): TeacherNetwork {
  const { take, compressed, readHeads } = readerOf(file);
  const directScores = new Int32Array(FEATURES * BUCKETS);
  const readDirectScores = (first: number, end: number) =>
    directScores.set(compressed(Int32Array, (end - first) * BUCKETS), first * BUCKETS);

  const biases = compressed(Int16Array, WIDTH);
  const threatWeights = take(FIRST_PAWN_PAIR * WIDTH);
  readDirectScores(0, FIRST_PAWN_PAIR);
  const pawnPairWeights = take((FIRST_PLACEMENT - FIRST_PAWN_PAIR) * WIDTH);
  readDirectScores(FIRST_PAWN_PAIR, FIRST_PLACEMENT);
  const placementWeights = compressed(Int16Array, (FEATURES - FIRST_PLACEMENT) * WIDTH);
  readDirectScores(FIRST_PLACEMENT, FEATURES);
  const heads = readHeads();
  return { biases, threatWeights, pawnPairWeights, placementWeights, directScores, heads };
}

export function parseLiteFile(file: Buffer): LiteNetwork {
  const { compressed, readHeads } = readerOf(file);
  return {
    biases: compressed(Int16Array, WIDTH),
    placementWeights: compressed(Int16Array, LITE_FEATURES * WIDTH),
    directScores: compressed(Int32Array, LITE_FEATURES * BUCKETS),
    heads: readHeads(),
  };
}
