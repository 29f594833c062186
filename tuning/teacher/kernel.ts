import bytes from "#teacher-kernel";

type Address = number;
type ApplyRows = (target: Address, source: Address, added: Address, removed: Address) => void;

/** The exports of assembly/kernel.ts. */
interface Kernel {
  memory: WebAssembly.Memory;
  firstFreeAddress(): Address;
  applyInt8Rows: ApplyRows;
  applyInt16Rows: ApplyRows;
  weighProducts(
    sums: Address,
    us: Address,
    them: Address,
    rowBytes: number,
    layer: Address,
    outputs: number,
  ): void;
  weighAll(sums: Address, inputs: Address, bytes: number, layer: Address, outputs: number): void;
}

const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes));

export const { memory, firstFreeAddress, applyInt8Rows, applyInt16Rows, weighProducts, weighAll } =
  instance.exports as unknown as Kernel;

const CACHE_LINE = 64;
let free = firstFreeAddress();

/** Takes room in the kernel's memory for good. */
export function allocate(size: number): Address {
  const address = free;
  free += Math.ceil(size / CACHE_LINE) * CACHE_LINE;
  return address;
}
