// Forward and backward passes over one family. Its root is accumulated once and then treated as one
// more row of weights, so each member costs only the few squares where it differs.
import { type Color, EMPTY, KING, makePiece, opposite } from "../../src/board/piece.js";
import { featureOf, outputBucketOf, type View, viewOf } from "../../src/eval/features.js";
import { FamilyCursor } from "../data/format.js";
import type { Dataset } from "./dataset.js";
import type { TrainingKernel } from "./kernel.js";
import { CENTIPAWNS_PER_LOGIT, type Layout } from "./model.js";

/** A second, flatter sigmoid keeps some slope in won positions, where the first has none. */
const FLAT_SCALE = 1 / 4;
const FLAT_WEIGHT = 0.5;

/** The odds against winning on the flatter curve. On the steep one they are the fourth power of these. */
const flatOdds = (logit: number) => Math.exp(-logit * FLAT_SCALE);
const fourthPower = (x: number) => x * x * (x * x);
const LABEL_ODDS = Float64Array.from({ length: 1 << 16 }, (_, bits) =>
  flatOdds(((bits << 16) >> 16) / CENTIPAWNS_PER_LOGIT),
);

/** The rows that sum to an accumulator, listed in the kernel's memory. */
class RowList {
  adds = 0;
  count = 0;
  private readonly rows: Int32Array;

  constructor(
    memory: WebAssembly.Memory,
    readonly address: number,
  ) {
    this.rows = new Int32Array(memory.buffer, address, LIST_BYTES / 4);
  }

  start(row: number): void {
    this.count = 0;
    this.add(row);
  }

  /** Every `add` comes before the first `subtract`. */
  add(row: number): void {
    this.rows[this.count++] = row;
    this.adds = this.count;
  }

  subtract(row: number): void {
    this.rows[this.count++] = row;
  }
}

const LIST_BYTES = 512;
const occupied = new Uint8Array(64);

export class Backprop {
  loss = 0;
  samples = 0;
  private readonly cursor = new FamilyCursor();
  private readonly floats: Float32Array;
  private readonly board = new Uint8Array(64);
  private readonly rootViews = new Int32Array(2);
  private readonly rootLists: RowList[];
  private readonly memberLists: RowList[];
  /** Two rows: the accumulator of the side to move, then its opponent's. */
  private readonly values: number;
  private readonly gradients: number;
  private readonly roots: number;
  private rootPieces = 0;

  constructor(
    private readonly kernel: TrainingKernel,
    private readonly layout: Layout,
    memory: WebAssembly.Memory,
    private readonly dataset: Dataset,
    thread: number,
  ) {
    const list = (index: number) => new RowList(memory, layout.lists(thread) + index * LIST_BYTES);
    this.floats = new Float32Array(memory.buffer);
    this.rootLists = [list(0), list(1)];
    this.memberLists = [list(2), list(3)];
    this.values = layout.scratchRow(thread, 0);
    this.gradients = layout.gradients(thread);
    this.roots = layout.roots + thread * 2 * layout.rowBytes;
  }

  /** Adds a family to the loss and, when learning, to this thread's gradients. */
  run(family: number, isLearning: boolean): void {
    const { cursor, rootLists, roots } = this;
    const { rowBytes } = this.layout;
    const { segments, segmentOf, offsetOf } = this.dataset;
    const members = cursor.open(segments[segmentOf[family]], offsetOf[family]);
    for (let side = 0; side < 2; side++) {
      this.rootViews[side] = this.listBoard(rootLists[side], cursor.root, side as Color);
      this.gather(roots + side * rowBytes, rootLists[side]);
    }
    this.rootPieces = rootLists[0].count - 1;
    for (let member = 0; member < members; member++) {
      cursor.nextMember();
      this.runMember(isLearning);
    }
    this.samples += members;
    if (!isLearning) return;
    const rootGradients = roots + this.gradients;
    for (let side = 0; side < 2; side++)
      this.scatter(rootGradients + side * rowBytes, rootLists[side]);
    this.floats.fill(0, rootGradients / 4, (rootGradients + 2 * rowBytes) / 4);
  }

  private runMember(isLearning: boolean): void {
    const { cursor, kernel, layout, values, memberLists, gradients, floats } = this;
    const { rowBytes } = layout;
    this.listMember(memberLists[0], cursor.turn);
    this.listMember(memberLists[1], opposite(cursor.turn));
    this.gather(values, memberLists[0]);
    this.gather(values + rowBytes, memberLists[1]);

    const bucket = outputBucketOf(this.countPieces(), layout.shape.outputBuckets);
    const weights = layout.outputWeights + bucket * 2 * rowBytes;
    const bias = layout.outputBiases + bucket * 4;
    const output = kernel.forward(values, weights, 1, 2 * rowBytes) + floats[bias >> 2];
    const odds = flatOdds(output);
    const labelOdds = LABEL_ODDS[cursor.score & 0xffff];
    const slope =
      this.addLoss(fourthPower(odds), fourthPower(labelOdds), 1) +
      this.addLoss(odds, labelOdds, FLAT_WEIGHT) * FLAT_SCALE;
    if (!isLearning) return;

    floats[(bias + gradients) >> 2] += slope;
    kernel.backward(values, weights, weights + gradients, slope, 1, 2 * rowBytes);
    this.scatter(values, memberLists[0]);
    this.scatter(values + rowBytes, memberLists[1]);
  }

  /** Squared error between winning chances. Returns its slope. */
  private addLoss(odds: number, labelOdds: number, weight: number): number {
    const chance = 1 / (1 + odds);
    const error = chance - 1 / (1 + labelOdds);
    this.loss += weight * error * error;
    return 2 * weight * error * chance * (1 - chance);
  }

  private listBoard(list: RowList, board: Uint8Array, side: Color): View {
    const { kingBuckets, featureBiases, rowBytes } = this.layout;
    const view = viewOf(kingBuckets, side, board.indexOf(makePiece(side, KING)));
    list.start(featureBiases);
    // Whether a square is empty cannot be predicted, so each is written and only some are kept.
    let pieces = 0;
    for (let square = 0; square < 64; square++) {
      occupied[pieces] = square;
      pieces += +(board[square] !== EMPTY);
    }
    for (let index = 0; index < pieces; index++) {
      const square = occupied[index];
      list.add(featureOf(view, board[square], square) * rowBytes);
    }
    return view;
  }

  private listMember(list: RowList, side: Color): void {
    const { cursor } = this;
    const { kingBuckets, rowBytes } = this.layout;
    const view = this.rootViews[side];
    list.start(this.roots + side * rowBytes);
    for (let change = 0; change < cursor.changes; change++) {
      const square = cursor.changedSquare(change);
      const piece = cursor.changedPiece(change);
      if (piece === makePiece(side, KING) && viewOf(kingBuckets, side, square) !== view) {
        cursor.copyBoard(this.board);
        this.listBoard(list, this.board, side);
        return;
      }
      if (piece !== EMPTY) list.add(featureOf(view, piece, square) * rowBytes);
    }
    for (let change = 0; change < cursor.changes; change++) {
      const square = cursor.changedSquare(change);
      const piece = cursor.root[square];
      if (piece !== EMPTY) list.subtract(featureOf(view, piece, square) * rowBytes);
    }
  }

  private countPieces(): number {
    const { cursor } = this;
    let pieces = this.rootPieces;
    for (let change = 0; change < cursor.changes; change++) {
      if (cursor.changedPiece(change) === EMPTY) pieces--;
      if (cursor.root[cursor.changedSquare(change)] === EMPTY) pieces++;
    }
    return pieces;
  }

  private gather(target: number, list: RowList): void {
    this.kernel.gather(target, list.address, list.adds, list.count, this.layout.rowBytes);
  }

  private scatter(source: number, { address, adds, count }: RowList): void {
    this.kernel.scatter(source, address, adds, count, this.gradients, this.layout.rowBytes);
  }
}
