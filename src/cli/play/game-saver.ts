import { realpathSync } from "node:fs";
import { rewriteFile } from "../output/output.js";

export type SaveResult = "created" | "added" | "updated";

/** Keeps one copy of a game in each file that it is saved to, after the games that were there. */
export class GameSaver {
  /** Where `save` goes when it is given no name. */
  path = "tabiya.pgn";
  private lastSaved: string | undefined;
  /** What was written and at which byte, by the file's real path. */
  private readonly copies = new Map<string, { bytes: Buffer; offset: number }>();

  hasSaved(pgn: string): boolean {
    return pgn === this.lastSaved;
  }

  save(pgn: string, path = this.path): SaveResult {
    const bytes = Buffer.from(pgn);
    let result: SaveResult = "created";
    let offset = 0;
    rewriteFile(path, (old) => {
      if (old.length === 0) return bytes;
      if (old.includes(0)) throw new Error(`${path} is compressed, UTF-16 or not PGN at all`);
      const [before, after] = this.aroundEarlierCopy(path, old) ?? [withBlankLine(old)];
      result = after ? "updated" : "added";
      offset = before.length;
      return Buffer.concat(after ? [before, bytes, after] : [before, bytes]);
    });
    this.copies.set(realpathSync(path), { bytes, offset });
    this.path = path;
    this.lastSaved = pgn;
    return result;
  }

  /** Undefined if there is none, or if somebody has edited it since. */
  private aroundEarlierCopy(path: string, file: Buffer): [Buffer, Buffer] | undefined {
    const copy = this.copies.get(realpathSync(path));
    if (!copy) return undefined;
    const end = copy.offset + copy.bytes.length;
    return file.subarray(copy.offset, end).equals(copy.bytes)
      ? [file.subarray(0, copy.offset), file.subarray(end)]
      : undefined;
  }
}

function withBlankLine(text: Buffer): Buffer {
  const ending = text.toString("latin1", Math.max(0, text.length - 4)).replaceAll("\r", "");
  const missing = ending.endsWith("\n\n") ? "" : ending.endsWith("\n") ? "\n" : "\n\n";
  return Buffer.concat([text, Buffer.from(missing)]);
}
