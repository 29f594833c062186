// One side's first layer in the teacher. A move changes threats all over the board, so rather than
// follow moves, it compares a position's features with those of an anchor close by.
import { FEATURES, type FeatureList, FIRST_PLACEMENT, MAX_ACTIVE } from "./features.js";
import { ROW_BYTES, type TeacherNetwork, WIDTH } from "./file.js";
import { allocate, applyInt8Rows, applyInt16Rows, memory } from "./kernel.js";

const BIASES = allocate(ROW_BYTES);
const INT8_ROWS = allocate(FIRST_PLACEMENT * WIDTH);
const INT16_ROWS = allocate((FEATURES - FIRST_PLACEMENT) * ROW_BYTES);
const words = new Int32Array(memory.buffer);

export function loadFirstLayer(network: TeacherNetwork): void {
  const { biases, threatWeights, pawnPairWeights, placementWeights } = network;
  new Int16Array(memory.buffer, BIASES).set(biases);
  new Int8Array(memory.buffer, INT8_ROWS).set(threatWeights);
  new Int8Array(memory.buffer, INT8_ROWS + threatWeights.length).set(pawnPairWeights);
  new Int16Array(memory.buffer, INT16_ROWS).set(placementWeights);
}

/** The rows of some features, as two lists in the kernel's memory: one for each size of weight. */
class Rows {
  readonly int8 = allocate(MAX_ACTIVE * 4);
  readonly int16 = allocate(MAX_ACTIVE * 4);

  set(features: Int32Array, count: number): void {
    let narrow = this.int8 >> 2;
    let wide = this.int16 >> 2;
    for (let index = 0; index < count; index++) {
      const feature = features[index];
      if (feature < FIRST_PLACEMENT) words[narrow++] = INT8_ROWS + feature * WIDTH;
      else words[wide++] = INT16_ROWS + (feature - FIRST_PLACEMENT) * ROW_BYTES;
    }
    words[narrow] = 0;
    words[wide] = 0;
  }
}

const added = new Rows();
const removed = new Rows();
const changes = new Int32Array(MAX_ACTIVE);

// Bits that say where a feature is active.
const IN_ANCHOR = 1;
const IN_POSITION = 2;

export class Accumulator {
  private readonly anchorValues = allocate(ROW_BYTES);
  private readonly values = allocate(ROW_BYTES);
  private readonly anchorFeatures = new Int32Array(MAX_ACTIVE);
  private anchorCount = 0;
  private readonly marks = new Uint8Array(FEATURES);

  constructor(readonly list: FeatureList) {}

  /** Makes the listed features the anchor. */
  anchor(): void {
    const { marks, anchorFeatures } = this;
    const { features, count } = this.list;
    this.compute(this.anchorValues);
    for (let index = 0; index < this.anchorCount; index++) marks[anchorFeatures[index]] = 0;
    for (let index = 0; index < count; index++) {
      marks[features[index]] = IN_ANCHOR;
      anchorFeatures[index] = features[index];
    }
    this.anchorCount = count;
  }

  /** Sums the listed features' rows into `target`, and returns that address. */
  compute(target = this.values): number {
    const { features, count } = this.list;
    const differences = this.compareWithAnchor();
    // After a king has crossed the middle, nothing is left in common.
    const isAfresh = differences >= count;
    if (isAfresh) {
      added.set(features, count);
      removed.set(features, 0);
    }
    applyInt8Rows(target, isAfresh ? BIASES : this.anchorValues, added.int8, removed.int8);
    applyInt16Rows(target, target, added.int16, removed.int16);
    return target;
  }

  /** Fills `added` and `removed`, and returns how many rows they hold. */
  private compareWithAnchor(): number {
    const { marks, anchorFeatures } = this;
    const { features, count } = this.list;
    let gained = 0;
    for (let index = 0; index < count; index++) {
      const mark = marks[features[index]];
      marks[features[index]] = mark * (IN_ANCHOR | IN_POSITION);
      changes[gained] = features[index];
      gained += mark ^ IN_ANCHOR;
    }
    added.set(changes, gained);
    let lost = 0;
    for (let index = 0; index < this.anchorCount; index++) {
      changes[lost] = anchorFeatures[index];
      lost += +(marks[anchorFeatures[index]] === IN_ANCHOR);
      marks[anchorFeatures[index]] = IN_ANCHOR;
    }
    removed.set(changes, lost);
    return gained + lost;
  }
}
