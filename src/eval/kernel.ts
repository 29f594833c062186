import bytes from "#kernel";

/** The exports of assembly/kernel.ts. Rows are given by their byte addresses in `memory`. */
interface Kernel {
  memory: WebAssembly.Memory;
  firstFreeAddress(): number;
  move(target: number, source: number, added: number, removed: number, rowBytes: number): void;
  capture(
    target: number,
    source: number,
    added: number,
    removed: number,
    captured: number,
    rowBytes: number,
  ): void;
  shallowOutput(us: number, them: number, weights: number, rowBytes: number): number;
  deepOutput(
    us: number,
    them: number,
    rowBytes: number,
    first: number,
    second: number,
    last: number,
    hidden: number,
  ): number;
}

const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes));

// Constants, so that V8 can call straight into Wasm without a wrapper.
export const { memory, move, capture, shallowOutput, deepOutput, firstFreeAddress } =
  instance.exports as unknown as Kernel;
