import { ChessError } from "../board/errors.js";
import { Unpacker } from "../notation/compressed.js";
import { checkEncoding, utf8Bytes } from "../notation/text.js";
import { GameSplitter, type Piece } from "./splitter.js";

type Bytes = Uint8Array | ArrayBuffer;
export type Chunk = string | Bytes;

/** Larger input is fed in slices, so that only a few games are in memory at once. */
const SLICE_BYTES = 16_384;
const LF = 10;

/** Any cut would do, but a line that is cut in two has to be copied and decoded again. */
const wholeLines = (bytes: Uint8Array) => bytes.subarray(0, bytes.lastIndexOf(LF) + 1 || undefined);

/** A file as a page gets it is an `ArrayBuffer`. Anything else would pass for an empty input. */
function bytesOf(chunk: Bytes): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return chunk;
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  throw new TypeError("PGN must be a string, a Uint8Array or an ArrayBuffer");
}

/** Takes chunks of text or bytes, compressed or not, and gives the games that each completes. */
export class PgnInput {
  /** Set once damage to compressed input has put an end to it. */
  hasFailed = false;
  private readonly unpacker = new Unpacker();
  private splitter: GameSplitter | undefined;
  /** The first half of a character that the end of a string cut in two. */
  private halfCharacter = "";
  private unpackedBytes = 0;

  constructor(
    private readonly encoding: string | undefined,
    private readonly maxUnpackedBytes = Number.POSITIVE_INFINITY,
  ) {
    if (encoding !== undefined) checkEncoding(encoding);
  }

  write(chunk: Chunk): Generator<Piece> {
    const isText = typeof chunk === "string";
    this.splitter ??= new GameSplitter(isText ? undefined : this.encoding);
    const bytes = isText ? this.encode(chunk) : bytesOf(chunk);
    return this.split(this.splitter, this.unpacker.write(bytes));
  }

  *end(): Generator<Piece> {
    const { splitter } = this;
    if (!splitter || this.hasFailed) return;
    yield* this.split(splitter, this.unpacker.write(utf8Bytes(this.halfCharacter)));
    yield* this.split(splitter, this.unpacker.end());
    if (!this.hasFailed) yield* splitter.end();
  }

  private encode(chunk: string): Uint8Array {
    const text = this.halfCharacter + chunk;
    this.halfCharacter = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : "";
    return utf8Bytes(text.slice(0, text.length - this.halfCharacter.length));
  }

  private *split(splitter: GameSplitter, plain: Iterable<Uint8Array>): Generator<Piece> {
    try {
      for (const bytes of plain) {
        if (this.unpacker.isCompressed) this.countUnpacked(bytes.length);
        for (let at = 0; at < bytes.length; ) {
          const slice = wholeLines(bytes.subarray(at, at + SLICE_BYTES));
          yield* splitter.write(slice);
          at += slice.length;
        }
      }
    } catch (error) {
      if (!(error instanceof ChessError) || error.code !== "invalid-gzip") throw error;
      this.hasFailed = true;
      yield* splitter.end({ code: error.code, reason: error.message });
    }
  }

  private countUnpacked(bytes: number): void {
    this.unpackedBytes += bytes;
    if (this.unpackedBytes <= this.maxUnpackedBytes) return;
    throw new ChessError(
      "too-large",
      `The input unpacks to over ${this.maxUnpackedBytes} bytes: read it with readPgn`,
    );
  }
}
