// Signed LEB128: seven bits a byte, so the many small weights of a network take one byte each.
import { invalid } from "./header.js";

const MAX_BYTES = 5;

export class Leb128Reader {
  constructor(
    private readonly bytes: Uint8Array,
    public offset: number,
  ) {}

  /** Reads `count` numbers, which must fit `Type`. */
  read<T extends Int16Array | Int32Array>(Type: new (count: number) => T, count: number): T {
    const { bytes } = this;
    let at = this.offset;
    if (count > bytes.length - at) throw this.cutShort();
    const values = new Type(count);
    for (let index = 0; index < count; index++) {
      let value = 0;
      let bits = 0;
      do {
        if (at >= bytes.length) throw this.cutShort();
        value |= (bytes[at] & 127) << bits;
        bits += 7;
      } while (bytes[at++] > 127);
      if (bits < 32) value = (value << (32 - bits)) >> (32 - bits);
      values[index] = value;
      if (values[index] !== value || bits > MAX_BYTES * 7) {
        throw invalid(`the number before byte ${at} is out of range`);
      }
    }
    this.offset = at;
    return values;
  }

  private cutShort() {
    return invalid(`it is cut short at ${this.bytes.length} bytes`);
  }
}

export function makeLeb128(values: Int16Array | Int32Array): Uint8Array {
  const bytes = new Uint8Array(values.length * MAX_BYTES);
  let at = 0;
  for (let rest of values) {
    for (; rest < -64 || rest > 63; rest >>= 7) bytes[at++] = rest | 128;
    bytes[at++] = rest & 127;
  }
  return bytes.subarray(0, at);
}
