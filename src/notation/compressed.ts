// Knows compressed input by its first bytes. It unpacks gzip, and names what unpacks the others.
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";
import { ChessError } from "../board/errors.js";
import { joinBytes, startsWithBytes } from "./bytes.js";

const GZIP_SIGNATURE = "\x1f\x8b";
const SIGNATURE_BYTES = 6;

const UNREAD_FORMATS = [
  // Parallel zstd, which Lichess uses, starts with a frame to skip.
  { name: "zstd", command: "zstd -dc FILE", signatures: ["\x28\xb5\x2f\xfd", "P*M\x18"] },
  { name: "zip", command: "unzip -p FILE", signatures: ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"] },
  { name: "bzip2", command: "bzip2 -dc FILE", signatures: ["BZh"] },
  { name: "xz", command: "xz -dc FILE", signatures: ["\xfd7zXZ\0"] },
  { name: "7z", command: "7z e -so FILE", signatures: ["7z\xbc\xaf\x27\x1c"] },
  { name: "rar", command: "unrar p -inul FILE", signatures: ["Rar!\x1a\x07"] },
  { name: "lz4", command: "lz4 -dc FILE", signatures: ["\x04\x22\x4d\x18"] },
  {
    name: "UTF-32",
    command: "iconv -f UTF-32 -t UTF-8 FILE",
    signatures: ["\xff\xfe\0\0", "\0\0\xfe\xff"],
  },
];

function refuseUnreadFormat(head: Uint8Array): void {
  const format = UNREAD_FORMATS.find(({ signatures }) =>
    signatures.some((signature) => startsWithBytes(head, signature)),
  );
  if (!format) return;
  throw new ChessError(
    "unsupported-format",
    `This is a ${format.name} file. Turn it into plain text first, with: ${format.command}`,
  );
}

/** zlib's way to ask for a gzip header and the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;
const OUTPUT_BYTES = 1 << 16;

/**
 * Drives zlib itself. pako's `Inflate` would unpack a whole chunk at once, however large it grew,
 * and would stop for good at a member that ends where a chunk does.
 */
class Gunzip {
  private readonly stream = new ZStream();
  private isBetweenMembers = false;

  constructor() {
    zlibInflateInit2(this.stream, GZIP_WINDOW_BITS);
  }

  *write(chunk: Uint8Array): Generator<Uint8Array> {
    const { stream } = this;
    stream.input = chunk;
    stream.next_in = 0;
    stream.avail_in = chunk.length;
    do {
      if (this.isBetweenMembers && !this.findNextMember()) return;
      if (stream.avail_out === 0) {
        stream.output = new Uint8Array(OUTPUT_BYTES);
        stream.next_out = 0;
        stream.avail_out = OUTPUT_BYTES;
      }
      const start = stream.next_out;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      yield stream.output.subarray(start, stream.next_out);
      if (status === Z_STREAM_END) this.isBetweenMembers = true;
      else if (status !== Z_OK && status !== Z_BUF_ERROR)
        throw new ChessError("invalid-gzip", `The gzip data is damaged (${stream.msg})`);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }

  end(): void {
    if (!this.isBetweenMembers) throw new ChessError("invalid-gzip", "The gzip data is cut short");
  }

  /** Files may be joined end to end, and padded with zeros. */
  private findNextMember(): boolean {
    const { stream } = this;
    for (; stream.avail_in > 0 && stream.input[stream.next_in] === 0; stream.avail_in--)
      stream.next_in++;
    if (stream.avail_in === 0) return false;
    zlibInflateReset(stream);
    this.isBetweenMembers = false;
    return true;
  }
}

/** Gives the plain bytes of chunks, compressed or not. It throws only after all that it could read. */
export class Unpacker {
  /** The first bytes, until there are enough to tell the format by. */
  private head: Uint8Array | undefined = new Uint8Array(0);
  private gunzip: Gunzip | undefined;

  get isCompressed(): boolean {
    return this.gunzip !== undefined;
  }

  *write(chunk: Uint8Array): Generator<Uint8Array> {
    if (this.gunzip) yield* this.gunzip.write(chunk);
    else if (!this.head) yield chunk;
    else if (this.head.length + chunk.length < SIGNATURE_BYTES)
      this.head = joinBytes([this.head, chunk]);
    else yield* this.begin(this.head.length > 0 ? joinBytes([this.head, chunk]) : chunk);
  }

  *end(): Generator<Uint8Array> {
    if (this.head) yield* this.begin(this.head);
    this.gunzip?.end();
  }

  private *begin(bytes: Uint8Array): Generator<Uint8Array> {
    refuseUnreadFormat(bytes);
    if (startsWithBytes(bytes, GZIP_SIGNATURE)) this.gunzip = new Gunzip();
    this.head = undefined;
    yield* this.write(bytes);
  }
}

export async function* unpack(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const unpacker = new Unpacker();
  for await (const chunk of chunks) yield* unpacker.write(chunk);
  yield* unpacker.end();
}
