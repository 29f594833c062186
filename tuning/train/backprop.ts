// Forward and backward passes over one family. Its root is accumulated once and then treated as one
// more row of weights, so each member costs only the few squares where it differs.
import { type Color, EMPTY, KING, makePiece, opposite } from "../../src/board/piece.js";
import { featureOf, outputBucketOf, type View, viewOf } from "../../src/eval/features.js";
import { FamilyCursor } from "../data/format.js";
import type { Dataset } from "./dataset.js";
import { CENTIPAWNS_PER_LOGIT, type Layout } from "./layout.js";
import type { Lists, Passes, RowList } from "./passes.js";
import type { Skimmer } from "./skimmer.js";

/** A second, flatter sigmoid keeps some slope in won positions, where the first has none. */
const FLAT_SCALE = 1 / 4;
const FLAT_WEIGHT = 0.5;

/** The odds against winning on the flatter curve. On the steep one they are the fourth power of these. */
const flatOdds = (logit: number) => Math.exp(-logit * FLAT_SCALE);
const fourthPower = (x: number) => x * x * (x * x);
const LABEL_ODDS = Float64Array.from({ length: 1 << 16 }, (_, bits) =>
  flatOdds(((bits << 16) >> 16) / CENTIPAWNS_PER_LOGIT),
);

const occupied = new Uint8Array(64);

export interface Loss {
  sum: number;
  samples: number;
}

/** Scores families and, when learning, adds them to one thread's gradients. */
export type RunFamilies = (families: Int32Array, isLearning: boolean) => Loss;

export class Backprop {
  private loss: Loss = { sum: 0, samples: 0 };
  private readonly cursor = new FamilyCursor();
  private readonly board = new Uint8Array(64);
  private readonly rootViews = new Int32Array(2);
  private readonly root: number;
  private rootPieces = 0;

  constructor(
    private readonly passes: Passes,
    private readonly lists: Lists,
    private readonly layout: Layout,
    private readonly dataset: Dataset,
    thread: number,
    private readonly skimmer?: Skimmer,
  ) {
    this.root = layout.root(thread);
  }

  readonly run: RunFamilies = (families, isLearning) => {
    this.loss = { sum: 0, samples: 0 };
    for (const family of families) this.runFamily(family, isLearning);
    return this.loss;
  };

  private runFamily(family: number, isLearning: boolean): void {
    const { cursor, lists, passes } = this;
    const { segments, segmentOf, offsetOf } = this.dataset;
    const members = cursor.open(segments[segmentOf[family]], offsetOf[family]);
    for (let side = 0; side < 2; side++) {
      this.rootViews[side] = this.listBoard(lists.root[side], cursor.root, side as Color);
    }
    this.rootPieces = lists.root[0].count - 1;
    passes.forwardRoot();
    for (let member = 0; member < members; member++) {
      cursor.nextMember();
      this.runMember(isLearning);
    }
    this.loss.samples += members;
    if (isLearning) passes.backwardRoot();
  }

  private runMember(isLearning: boolean): void {
    const { cursor, layout, lists, passes } = this;
    this.listMember(lists.member[0], cursor.turn);
    this.listMember(lists.member[1], opposite(cursor.turn));
    const bucket = outputBucketOf(this.countPieces(), layout.shape.outputBuckets);
    const odds = flatOdds(passes.forward(bucket));
    const labelOdds = LABEL_ODDS[cursor.score & 0xffff];
    const slope =
      this.addLoss(fourthPower(odds), fourthPower(labelOdds), 1) +
      this.addLoss(odds, labelOdds, FLAT_WEIGHT) * FLAT_SCALE;
    if (!isLearning) return;
    const lesson = this.skimmer ? this.skimmer.skim(slope) : slope;
    if (lesson !== 0) passes.backward(lesson);
  }

  /** Squared error between winning chances. Returns its slope. */
  private addLoss(odds: number, labelOdds: number, weight: number): number {
    const chance = 1 / (1 + odds);
    const error = chance - 1 / (1 + labelOdds);
    this.loss.sum += weight * error * error;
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
    list.start(this.root + side * rowBytes);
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
}
