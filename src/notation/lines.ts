import { decodeLegacy } from "./text.js";

export interface LineListener {
  /** `offset` counts bytes from the start of the input to the start of the line. */
  onLine(line: string, offset: number): void;
  /** Given only the start of a line that was too long to keep. */
  onOverlongLine(start: string): void;
}

type Encoding = "bytes" | "utf-16le" | "utf-16be";

const LF = 10;
const CR = 13;
const EXCERPT_BYTES = 80;

const lenientUtf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** By the byte-order mark or, failing that, by the zero byte beside a first letter. */
function detectEncoding([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "bytes";
}

function join(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/**
 * Turns chunks of bytes into lines, which may end in LF, CRLF or CR. UTF-16 is recognised. Otherwise
 * each line is UTF-8 or Windows-1252 on its own, so files that were joined together still read.
 * A byte-order mark stays in the line, where it counts as white space.
 */
export class LineSplitter {
  private encoding: Encoding | undefined;
  /** A byte that must wait for the next: the very first, or half of a UTF-16 unit. */
  private held: Uint8Array = new Uint8Array(0);
  private parts: Uint8Array[] = [];
  private length = 0;
  private offset = 0;
  private lastWasCr = false;

  constructor(
    private readonly listener: LineListener,
    private readonly maxLineBytes: number,
  ) {}

  write(chunk: Uint8Array): void {
    // A plain view, since slicing one of Node's Buffers costs several times as much.
    const view = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    const bytes = this.held.length > 0 ? join([this.held, view]) : view;
    if (bytes.length >= 2) this.encoding ??= detectEncoding(bytes);
    const unit = this.encoding === "bytes" ? 1 : 2;
    const low = this.encoding === "utf-16be" ? 1 : 0;
    const end = bytes.length - (bytes.length % unit);
    let start = unit === 1 ? this.takePlainLines(bytes) : 0;
    for (let index = start; index < end; index += unit) {
      const code = bytes[index + low];
      if (code > CR || (code !== LF && code !== CR) || (unit === 2 && bytes[index + 1 - low] !== 0))
        continue;
      this.keep(bytes.subarray(start, index));
      if (!(code === LF && this.lastWasCr && this.length === 0)) this.endLine();
      this.lastWasCr = code === CR;
      this.offset += unit;
      start = index + unit;
    }
    // Copied, since the caller may fill its buffer again.
    this.keep(bytes.slice(start, end));
    this.held = bytes.slice(end);
  }

  end(): void {
    this.keep(this.held);
    this.held = new Uint8Array(0);
    if (this.length > 0) this.endLine();
  }

  /** How many bytes the first `characters` of the line being reported take up. */
  bytesBefore(line: string, characters: number): number {
    if (this.encoding !== "bytes") return characters * 2;
    return line.length === this.length
      ? characters
      : new TextEncoder().encode(line.slice(0, characters)).length;
  }

  /** The short way for ASCII with LF: decodes a chunk whole. Returns how many bytes it took. */
  private takePlainLines(bytes: Uint8Array): number {
    const text = lenientUtf8.decode(bytes);
    const isPlain =
      text.length === bytes.length && !text.includes("\r") && !text.includes("\uFFFD");
    if (!isPlain || this.lastWasCr || this.length + text.length > this.maxLineBytes) return 0;
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      if (this.length > 0) {
        this.keep(bytes.subarray(0, end));
        this.endLine();
      } else {
        this.length = end - start;
        this.listener.onLine(text.slice(start, end), this.offset);
        this.offset += this.length;
        this.length = 0;
      }
      this.offset++;
      start = end + 1;
    }
    return start;
  }

  private keep(bytes: Uint8Array): void {
    if (bytes.length > 0 && this.length <= this.maxLineBytes) this.parts.push(bytes);
    this.length += bytes.length;
  }

  private endLine(): void {
    const bytes = join(this.parts);
    if (this.length > this.maxLineBytes)
      this.listener.onOverlongLine(this.decode(bytes.subarray(0, EXCERPT_BYTES)));
    else this.listener.onLine(this.length === 0 ? "" : this.decode(bytes), this.offset);
    this.offset += this.length;
    this.parts = [];
    this.length = 0;
  }

  private decode(bytes: Uint8Array): string {
    if (!this.encoding || this.encoding === "bytes") return decodeLegacy(bytes);
    return new TextDecoder(this.encoding, { ignoreBOM: true }).decode(bytes);
  }
}

export const toBytes = (input: string | Uint8Array): Uint8Array =>
  typeof input === "string" ? new TextEncoder().encode(input) : input;

export interface NumberedLine {
  text: string;
  number: number;
}

/** The lines that are not blank, trimmed. Throws at one that is too long. */
export async function* splitLines(
  chunks: AsyncIterable<Uint8Array>,
  maxLineBytes: number,
): AsyncGenerator<NumberedLine> {
  const lines: NumberedLine[] = [];
  let number = 0;
  const listener: LineListener = {
    onLine(line) {
      number++;
      if (line.trim() !== "") lines.push({ text: line.trim(), number });
    },
    onOverlongLine() {
      throw new RangeError(`Line ${number + 1} is over ${maxLineBytes} bytes long`);
    },
  };
  const splitter = new LineSplitter(listener, maxLineBytes);
  for await (const chunk of chunks) {
    splitter.write(chunk);
    yield* lines.splice(0);
  }
  splitter.end();
  yield* lines;
}
