import { joinBytes, startsWithBytes } from "./bytes.js";
import { checkEncoding, type Doubt, decoderFor, LineDecoder } from "./text.js";

export interface LineListener {
  /** `offset` counts the bytes before the line, and `byteLength` those in it. */
  onLine(line: string, offset: number, byteLength: number): void;
  /** Given only the two ends of a line that was too long to keep. */
  onOverlongLine(start: string, offset: number, end: string): void;
  /** Called once, after the first line that looks wrong in the encoding that it was read in. */
  onDoubt?(doubt: Doubt): void;
}

const LF = 10;
const CR = 13;
const EXCERPT_BYTES = 80;
const UTF8_MARK = "\xef\xbb\xbf";
const ASCII = /[^\x80-\uFFFF]*/y;

/** By the byte-order mark or, failing that, by the zero byte beside a first letter. */
function detectUtf16([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

function endOfAscii(text: string, from: number): number {
  ASCII.lastIndex = from;
  ASCII.test(text);
  return ASCII.lastIndex;
}

/**
 * Turns chunks of bytes into lines, which may end in LF, CRLF or CR. UTF-16 is recognised, and a
 * byte-order mark outranks `encoding`. The mark stays in the line, where it counts as white space.
 */
export class LineSplitter {
  decoder: LineDecoder;
  private readonly decodeUtf8 = decoderFor("utf-8");
  private hasBegun = false;
  private hasDoubted = false;
  /** A byte that must wait for the next: the very first, or half of a UTF-16 unit. */
  private held: Uint8Array = new Uint8Array(0);
  private parts: Uint8Array[] = [];
  private length = 0;
  private offset = 0;
  private lastWasCr = false;

  constructor(
    private readonly listener: LineListener,
    private readonly maxLineBytes: number,
    encoding?: string,
  ) {
    this.decoder = new LineDecoder(encoding === undefined ? undefined : checkEncoding(encoding));
  }

  write(chunk: Uint8Array): void {
    // A plain view, since slicing one of Node's Buffers costs several times as much.
    const view = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    const bytes = this.held.length > 0 ? joinBytes([this.held, view]) : view;
    if (!this.hasBegun && bytes.length >= 2) this.begin(bytes);
    const { encoding } = this.decoder;
    const unit = this.hasBegun && !encoding?.startsWith("utf-16") ? 1 : 2;
    const low = encoding === "utf-16be" ? 1 : 0;
    const end = bytes.length - (bytes.length % unit);
    let start = unit === 1 ? this.takeWholeLines(bytes) : 0;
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
    if (start === bytes.length && this.held.length === 0) return;
    // Copied, since the caller may fill its buffer again.
    this.keep(bytes.slice(start, end));
    this.held = bytes.slice(end);
  }

  end(): void {
    this.keep(this.held);
    this.held = new Uint8Array(0);
    if (this.length > 0) this.endLine();
  }

  private begin(bytes: Uint8Array): void {
    this.hasBegun = true;
    const utf16 = detectUtf16(bytes);
    if (utf16) this.decoder = new LineDecoder(utf16);
  }

  /**
   * The short way for LF and CRLF: decodes a chunk whole, and again only the lines that are not ASCII.
   * Returns how many bytes it took.
   */
  private takeWholeLines(bytes: Uint8Array): number {
    if (this.lastWasCr || this.length + bytes.length > this.maxLineBytes) return 0;
    const text = this.decodeUtf8(bytes);
    const hasCr = text.includes("\r");
    if (hasCr && /\r[^\n]/.test(text)) return 0;
    const isAscii = text.length === bytes.length && !text.includes("\uFFFD");
    let asciiEnd = isAscii ? text.length : endOfAscii(text, 0);
    let start = 0;
    for (let from = 0, to = text.indexOf("\n"); to >= 0; to = text.indexOf("\n", from)) {
      const feed = to < asciiEnd ? start + to - from : bytes.indexOf(LF, start);
      const end = hasCr && bytes[feed - 1] === CR ? feed - 1 : feed;
      if (to < asciiEnd && this.length === 0) {
        this.listener.onLine(text.slice(from, from + end - start), this.offset, end - start);
        this.offset += end - start;
      } else {
        this.keep(bytes.subarray(start, end));
        this.endLine();
        if (to > asciiEnd) asciiEnd = endOfAscii(text, to);
      }
      from = to + 1;
      start = feed + 1;
      this.offset += start - end;
    }
    return start;
  }

  private keep(bytes: Uint8Array): void {
    if (bytes.length > 0) this.parts.push(bytes);
    this.length += bytes.length;
    if (this.length <= Math.max(this.maxLineBytes, 2 * EXCERPT_BYTES)) return;
    const kept = joinBytes(this.parts);
    this.parts = [kept.slice(0, EXCERPT_BYTES), kept.slice(-EXCERPT_BYTES)];
  }

  private endLine(): void {
    const { listener, offset, length } = this;
    const bytes = joinBytes(this.parts);
    if (offset === 0 && startsWithBytes(bytes, UTF8_MARK)) this.decoder = new LineDecoder();
    this.offset += length;
    this.parts = [];
    this.length = 0;
    if (length > this.maxLineBytes) {
      const decodeExcerpt = decoderFor(this.decoder.encoding ?? "utf-8");
      const start = decodeExcerpt(bytes.subarray(0, EXCERPT_BYTES));
      listener.onOverlongLine(start, offset, decodeExcerpt(bytes.subarray(-EXCERPT_BYTES)));
    } else listener.onLine(length === 0 ? "" : this.decoder.decode(bytes), offset, length);
    if (this.hasDoubted || !this.decoder.doubt) return;
    this.hasDoubted = true;
    listener.onDoubt?.(this.decoder.doubt);
  }
}

/** The text of some bytes as the readers see it, with LF after every line. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  let text = "";
  const addLine = (line: string) => {
    text += `${line}\n`;
  };
  const listener = { onLine: addLine, onOverlongLine: addLine };
  const splitter = new LineSplitter(listener, bytes.length, encoding);
  splitter.write(bytes);
  splitter.end();
  return text;
}

export interface NumberedLine {
  text: string;
  number: number;
}

export interface SplitOptions {
  encoding?: string;
  /** Hears of each line that is too long, and reading goes on. Without it, the first one throws. */
  onOverlong?: (line: number) => void;
  /** Hears of the first line that looks wrong in the encoding that it was read in. */
  onDoubt?: (line: number, reason: string) => void;
}

/** The lines that are not blank, trimmed. */
export async function* splitLines(
  chunks: AsyncIterable<Uint8Array>,
  maxLineBytes: number,
  { encoding, onOverlong, onDoubt }: SplitOptions = {},
): AsyncGenerator<NumberedLine> {
  const lines: NumberedLine[] = [];
  let number = 0;
  const listener: LineListener = {
    onLine(line) {
      number++;
      if (line.trim() !== "") lines.push({ text: line.trim(), number });
    },
    onOverlongLine() {
      number++;
      if (!onOverlong) throw new RangeError(`Line ${number} is over ${maxLineBytes} bytes long`);
      onOverlong(number);
    },
    onDoubt: ({ reason }) => onDoubt?.(number, reason),
  };
  const splitter = new LineSplitter(listener, maxLineBytes, encoding);
  for await (const chunk of chunks) {
    splitter.write(chunk);
    yield* lines.splice(0);
  }
  splitter.end();
  yield* lines;
}
