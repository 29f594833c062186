// What backprop asks of each kind of network, and the lists of rows that it hands over.
import { LIST_BYTES } from "./layout.js";

const ADDS = 0;
const COUNT = 1;
const FIRST_ROW = 2;

/** The rows that sum to an accumulator. In memory: how many are added, how many in all, the rows. */
export class RowList {
  readonly rows: number;
  private readonly words: Int32Array;

  constructor(memory: WebAssembly.Memory, address: number) {
    this.words = new Int32Array(memory.buffer, address, LIST_BYTES / 4);
    this.rows = address + FIRST_ROW * 4;
  }

  get adds(): number {
    return this.words[ADDS];
  }

  get count(): number {
    return this.words[COUNT];
  }

  start(row: number): void {
    this.words[COUNT] = 0;
    this.add(row);
  }

  /** Every `add` comes before the first `subtract`. */
  add(row: number): void {
    this.words[FIRST_ROW + this.words[COUNT]++] = row;
    this.words[ADDS] = this.words[COUNT];
  }

  subtract(row: number): void {
    this.words[FIRST_ROW + this.words[COUNT]++] = row;
  }
}

export interface Lists {
  /** White's view of the family's root, then Black's. */
  root: RowList[];
  /** The view of the member's side to move, then its opponent's. */
  member: RowList[];
}

export interface Passes {
  /** Sums the root's lists into the thread's two root rows. */
  forwardRoot(): void;
  /** The member's logit, by the head of an output bucket. */
  forward(bucket: number): number;
  /** Adds the member's gradients, given the loss's slope at that logit. */
  backward(slope: number): void;
  /** Hands the gradients that the root rows have gathered on to their features. */
  backwardRoot(): void;
}
