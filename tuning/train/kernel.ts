import { setFlagsFromString } from "node:v8";
import bytes from "#training-kernel";

type Address = number;

/** The exports of assembly/kernel.ts. */
export interface TrainingKernel {
  gather(target: Address, list: Address, adds: number, count: number, rowBytes: number): void;
  scatter(
    source: Address,
    list: Address,
    adds: number,
    count: number,
    shift: number,
    rowBytes: number,
  ): void;
  forward(values: Address, weights: Address, ceiling: number, bytes: number): number;
  backward(
    values: Address,
    weights: Address,
    gradients: Address,
    slope: number,
    ceiling: number,
    bytes: number,
  ): void;
  drain(target: Address, source: Address, rowBytes: number): void;
  addMultiple(target: Address, source: Address, factor: number, rowBytes: number): void;
  adam(
    row: Address,
    means: Address,
    squares: Address,
    beta1: number,
    beta2: number,
    rowBytes: number,
  ): void;
  descend(
    weights: Address,
    own: Address,
    shared: Address,
    rate: number,
    keep: number,
    limit: number,
    rowBytes: number,
  ): void;
  round(target: Address, source: Address, rowBytes: number): void;
  openDeep(width: number, hidden: number, ...places: Address[]): void;
  deepForwardRoot(): void;
  deepForward(bucket: number): number;
  deepBackward(slope: number): void;
  deepBackwardRoot(): void;
}

const WASM_PAGE = 1 << 16;
/** 2 GiB, so that every address is an int32. The build declares the same maximum. */
const MAX_PAGES = 32_768;

/** From Node 24, V8 can run pairs of Wasm's 128-bit instructions as one of AVX2's. */
export function useWideVectors(): void {
  if (Number.parseInt(process.versions.node, 10) >= 24)
    setFlagsFromString("--experimental-wasm-revectorize");
}

export const createMemory = (bytes: number): WebAssembly.Memory =>
  new WebAssembly.Memory({
    initial: Math.ceil(bytes / WASM_PAGE),
    maximum: MAX_PAGES,
    shared: true,
  });

export function createKernel(memory: WebAssembly.Memory): TrainingKernel {
  const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
  return instance.exports as unknown as TrainingKernel;
}
