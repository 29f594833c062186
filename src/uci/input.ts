import { decodeLegacy } from "../notation/text.js";

/** Room for a game of 200,000 plies. */
export const MAX_LINE_BYTES = 1 << 20;

const LF = 10;
const CR = 13;

export interface LineListener {
  onLine(line: string): void;
  /** Given only the start of a line that was too long to keep. */
  onOverlongLine(start: string): void;
}

/** Splits bytes into lines at CR or LF, and decodes each on its own, since GUIs differ. */
export class LineSplitter {
  private parts: Uint8Array[] = [];
  private length = 0;

  constructor(private readonly listener: LineListener) {}

  write(chunk: Uint8Array): void {
    let start = 0;
    for (let index = 0; index < chunk.length; index++) {
      if (chunk[index] !== LF && chunk[index] !== CR) continue;
      this.keep(chunk.subarray(start, index));
      this.flush();
      start = index + 1;
    }
    this.keep(chunk.subarray(start));
  }

  /** Ends the current line. */
  flush(): void {
    const { parts, length } = this;
    this.parts = [];
    this.length = 0;
    // PowerShell starts its pipe with a byte-order mark, which `trim` takes for white space.
    const line = decodeLegacy(Buffer.concat(parts)).trim();
    if (length > MAX_LINE_BYTES) this.listener.onOverlongLine(line.slice(0, 40));
    else if (line !== "") this.listener.onLine(line);
  }

  private keep(bytes: Uint8Array): void {
    if (this.length <= MAX_LINE_BYTES) this.parts.push(bytes);
    this.length += bytes.length;
  }
}
