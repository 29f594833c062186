import type { TrainingKernel } from "../kernel.js";
import type { Layout } from "../layout.js";
import type { Lists, Passes, RowList } from "../passes.js";

export class ShallowPasses implements Passes {
  private readonly floats: Float32Array;
  /** Two rows: the accumulator of the side to move, then its opponent's. */
  private readonly values: number;
  private readonly gradients: number;
  private readonly root: number;
  private weights = 0;
  private bias = 0;

  constructor(
    private readonly kernel: TrainingKernel,
    private readonly layout: Layout,
    memory: WebAssembly.Memory,
    private readonly lists: Lists,
    thread: number,
  ) {
    this.floats = new Float32Array(memory.buffer);
    this.values = layout.scratchRow(thread, 0);
    this.gradients = layout.gradients(thread);
    this.root = layout.root(thread);
  }

  forwardRoot(): void {
    this.gather(this.root, this.lists.root);
  }

  forward(bucket: number): number {
    const { kernel, layout, values } = this;
    this.weights = layout.head(bucket);
    this.bias = layout.headsEnd + bucket * 4;
    this.gather(values, this.lists.member);
    return kernel.forward(values, this.weights, 1, layout.headBytes) + this.floats[this.bias >> 2];
  }

  backward(slope: number): void {
    const { kernel, layout, values, weights, gradients } = this;
    this.floats[(this.bias + gradients) >> 2] += slope;
    kernel.backward(values, weights, weights + gradients, slope, 1, layout.headBytes);
    this.scatter(values, this.lists.member);
  }

  backwardRoot(): void {
    const source = this.root + this.gradients;
    this.scatter(source, this.lists.root);
    this.floats.fill(0, source / 4, (source + 2 * this.layout.rowBytes) / 4);
  }

  private gather(target: number, sides: RowList[]): void {
    const { rowBytes } = this.layout;
    for (let side = 0; side < 2; side++) {
      const { rows, adds, count } = sides[side];
      this.kernel.gather(target + side * rowBytes, rows, adds, count, rowBytes);
    }
  }

  private scatter(source: number, sides: RowList[]): void {
    const { rowBytes } = this.layout;
    for (let side = 0; side < 2; side++) {
      const { rows, adds, count } = sides[side];
      this.kernel.scatter(source + side * rowBytes, rows, adds, count, this.gradients, rowBytes);
    }
  }
}
