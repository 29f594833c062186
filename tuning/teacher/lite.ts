// The network of Stockfish 19 Lite, whose only inputs are pieces on squares. It is never shipped.
import {
  BLACK,
  type Color,
  colorOf,
  EMPTY,
  KING,
  makePiece,
  opposite,
  PAWN,
  type Piece,
  roleOf,
  WHITE,
} from "../../src/board/piece.js";
import { fileOf, type Square } from "../../src/board/square.js";
import { outputBucketOf } from "../../src/eval/features.js";
import { extractNetwork } from "./extract.js";
import { BUCKETS, type LiteNetwork, parseLiteFile, ROW_BYTES } from "./file.js";
import { Heads } from "./heads.js";
import { allocate, applyInt16Rows, memory } from "./kernel.js";
import type { Teacher } from "./teacher.js";

const PLANES_PER_SIDE = 6;
/** A row for each square, and the zero that ends the list. */
const LIST_BYTES = 65 * 4;
const ADDED = allocate(LIST_BYTES);
const REMOVED = allocate(LIST_BYTES);
const words = new Int32Array(memory.buffer);

function place(values: Int16Array): number {
  const address = allocate(values.byteLength);
  new Int16Array(memory.buffer, address).set(values);
  return address;
}

/** The first layer as one side sees it, with the board flipped by `flip`. It follows the last board. */
class View {
  readonly values: number;
  private readonly board = new Uint8Array(64);
  private readonly directSums = new Int32Array(BUCKETS);

  constructor(
    private readonly side: Color,
    private readonly flip: number,
    private readonly network: LiteNetwork,
    private readonly rows: number,
  ) {
    this.values = place(network.biases);
  }

  /** Brings `values` to this board, and returns its direct score. */
  follow(squares: Uint8Array, bucket: number): number {
    const { board } = this;
    let added = ADDED >> 2;
    let removed = REMOVED >> 2;
    for (let square = 0; square < 64; square++) {
      if (board[square] === squares[square]) continue;
      if (board[square] !== EMPTY) words[removed++] = this.count(board[square], square, -1);
      board[square] = squares[square];
      if (board[square] !== EMPTY) words[added++] = this.count(board[square], square, 1);
    }
    words[added] = 0;
    words[removed] = 0;
    applyInt16Rows(this.values, this.values, ADDED, REMOVED);
    return this.directSums[bucket];
  }

  /** Counts a piece in or out of the direct scores, and returns the address of its row. */
  private count(piece: Piece, square: Square, sign: number): number {
    const plane = (colorOf(piece) ^ this.side) * PLANES_PER_SIDE + roleOf(piece) - PAWN;
    const feature = plane * 64 + (square ^ this.flip);
    for (let bucket = 0; bucket < BUCKETS; bucket++)
      this.directSums[bucket] += sign * this.network.directScores[feature * BUCKETS + bucket];
    return this.rows + feature * ROW_BYTES;
  }
}

export class LiteTeacher implements Teacher {
  /** For each side: mirrored, which brings a king on files a-d to e-h, and not. */
  private readonly views: View[][];
  private readonly heads: Heads;

  constructor() {
    const network = parseLiteFile(extractNetwork("lite"));
    const rows = place(network.placementWeights);
    this.views = ([WHITE, BLACK] as const).map((side) =>
      [7, 0].map((mirror) => new View(side, (side * 56) | mirror, network, rows)),
    );
    this.heads = new Heads(network.heads);
  }

  /** Each board is reached from the last one, so there is nothing to prepare. */
  anchor(): void {}

  evaluate(squares: Uint8Array, turn: Color): number {
    let pieces = 0;
    for (let square = 0; square < 64; square++) pieces += +(squares[square] !== EMPTY);
    const bucket = outputBucketOf(pieces, BUCKETS);
    const us = this.viewOf(squares, turn);
    const them = this.viewOf(squares, opposite(turn));
    const directLead = us.follow(squares, bucket) - them.follow(squares, bucket);
    return this.heads.value(us.values, them.values, directLead, bucket);
  }

  private viewOf(squares: Uint8Array, side: Color): View {
    return this.views[side][fileOf(squares.indexOf(makePiece(side, KING))) >> 2];
  }
}
