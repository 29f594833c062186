// A block of a table is a row of Huffman codes. Each names a symbol, and a symbol is either one value
// or a pair of other symbols, so that it stands for a run of up to 256 values.
import { type Cursor, damaged } from "./pages.js";

export const MAX_CODE_BITS = 32;
export const MAX_RUN = 256;
/** A symbol is two twelve-bit halves. With this as its right half, its left is a value. */
const NO_SYMBOL = 0xfff;
const SYMBOL_BYTES = 3;
/** So many of a code's first bits are looked up, which for most codes is all of them. */
const PREFIX_BITS = 12;

/** Reads a codebook's outline and steps over its symbols, which are unpacked only if they are needed. */
export function readCodebook(cursor: Cursor): () => Codebook {
  const longest = cursor.read(1);
  const shortest = cursor.read(1);
  if (shortest < 1 || shortest > longest || longest > MAX_CODE_BITS) damaged();
  const firstSymbols = cursor.readList(longest - shortest + 1, 2);
  const symbolCount = cursor.read(2);
  if (symbolCount > NO_SYMBOL + 1) damaged();
  const symbols = cursor.fork();
  cursor.skip(symbolCount * SYMBOL_BYTES);
  cursor.align(2);
  return () => new Codebook(shortest, firstSymbols, symbols.readList(symbolCount, SYMBOL_BYTES));
}

export class Codebook {
  // The code is canonical: those of one length count up in step with their symbols, and longer codes
  // have lower numbers. These two are by length.
  private readonly firstCode = new Int32Array(MAX_CODE_BITS + 1);
  private readonly firstSymbol = new Int32Array(MAX_CODE_BITS + 1);
  /** The length of the shortest code that starts with each prefix. */
  private readonly leastLength = new Uint8Array(1 << PREFIX_BITS);
  private readonly halves: Int32Array;
  /** How many values each symbol stands for. */
  private readonly runs: Uint16Array;
  /** The symbol whose code is all zeros, unless every code is as long as that one. */
  readonly rarest: number | undefined;
  // Where the last `seek` ended: its symbol's first bit, the bit after its last, and a place in its run.
  symbolBit = 0;
  nextBit = 0;
  placeInSymbol = 0;

  constructor(shortest: number, firstSymbols: number[], symbols: number[]) {
    const { firstCode, firstSymbol } = this;
    const longest = shortest + firstSymbols.length - 1;
    firstSymbol.set(firstSymbols, shortest);
    for (let length = longest; length >= shortest; length--) {
      const prefix = Math.floor(firstCode[length] * 2 ** (PREFIX_BITS - length));
      this.leastLength.fill(length, prefix);
      if (length === shortest) break;
      const count = firstSymbol[length - 1] - firstSymbol[length];
      // Two codes of one length take the room of one that is a bit shorter.
      if (count < 0 || (firstCode[length] + count) % 2 !== 0) damaged();
      firstCode[length - 1] = (firstCode[length] + count) / 2;
    }
    this.rarest = longest > shortest ? firstSymbol[longest] : undefined;
    this.halves = Int32Array.from(symbols);
    this.runs = new Uint16Array(symbols.length);
    for (let symbol = 0; symbol < symbols.length; symbol++) this.measure(symbol, 0);
  }

  /** Finds the symbol whose run has the value that lies `place` values on from `bit`. */
  seek(view: DataView, bit: number, lastBit: number, place: number): number {
    const { firstCode, firstSymbol, leastLength, runs } = this;
    for (;;) {
      const bits = bitsAt(view, bit);
      let length = leastLength[bits >>> (32 - PREFIX_BITS)];
      while (bits >>> (32 - length) < firstCode[length]) length++;
      const symbol = firstSymbol[length] + (bits >>> (32 - length)) - firstCode[length];
      bit += length;
      if (bit > lastBit || symbol >= runs.length) damaged();
      if (place < runs[symbol]) {
        this.symbolBit = bit - length;
        this.nextBit = bit;
        this.placeInSymbol = place;
        return symbol;
      }
      place -= runs[symbol];
    }
  }

  valueIn(symbol: number, place: number): number {
    const { halves, runs } = this;
    while (runs[symbol] > 1) {
      const left = halves[symbol] & NO_SYMBOL;
      if (place < runs[left]) {
        symbol = left;
      } else {
        place -= runs[left];
        symbol = halves[symbol] >> 12;
      }
    }
    return halves[symbol] & NO_SYMBOL;
  }

  /** A symbol that contained itself would be endless, so `depth` is bounded as the run is. */
  private measure(symbol: number, depth: number): number {
    const { halves, runs } = this;
    if (symbol >= runs.length || depth > MAX_RUN) damaged();
    if (runs[symbol] === 0) {
      const left = halves[symbol] & NO_SYMBOL;
      const right = halves[symbol] >> 12;
      runs[symbol] =
        right === NO_SYMBOL ? 1 : this.measure(left, depth + 1) + this.measure(right, depth + 1);
    }
    return runs[symbol] <= MAX_RUN ? runs[symbol] : damaged();
  }
}

/** The 32 bits from `bit` on, with the first as the highest. */
const bitsAt = (view: DataView, bit: number): number =>
  (view.getInt32(bit >> 3) << (bit & 7)) | (view.getUint8((bit >> 3) + 4) >> (8 - (bit & 7)));
