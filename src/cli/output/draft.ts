import {
  closeSync,
  fchmodSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { format, parse } from "node:path";
import { journalEntry, journalHeader, journalPath } from "./journal.js";
import { cannotWrite, type RegularFile } from "./target.js";

export type Piece = string | Uint8Array;

/** `games.unfinished.pgn`, then `games.unfinished-2.pgn`: other programs still know its kind. */
function draftPath(path: string, number: number): string {
  const { root, dir, name, ext } = parse(path);
  return format({ root, dir, ext, name: `${name}.unfinished${number > 1 ? `-${number}` : ""}` });
}

export const isDraftOf = (target: string, name: string): boolean =>
  name.replace(/(.*)\.unfinished(-\d+)?/s, "$1") === target && name !== target;

/**
 * A new file beside the target, which takes the target's place once it is whole. Until then it holds
 * only whole pieces: its writes are synchronous, so no signal's handler can run within one.
 */
export class Draft {
  path = "";
  isResumable = false;
  private size = 0;
  private file: number | undefined;

  constructor(private readonly target: RegularFile) {}

  get isEmpty(): boolean {
    return this.size === 0;
  }

  open(): void {
    this.explainFailure(() => {
      this.file = this.createUnderFreeName();
      const { mode } = this.target;
      if (mode !== undefined) fchmodSync(this.file, mode);
      writeFileSync(journalPath(this.path), journalHeader());
    });
  }

  append(piece: Piece, recipe?: string): void {
    const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
    this.explainFailure(() => {
      this.appendAllOrNothing(bytes);
      if (recipe === undefined) return;
      const entry = journalEntry(recipe, this.size - bytes.length, bytes);
      writeFileSync(journalPath(this.path), entry, { flag: "a" });
      this.isResumable = true;
    });
  }

  /** Puts the draft in the target's place. */
  publish(): void {
    this.explainFailure(() => {
      // Else a power cut could leave the new name on data that never reached the disk.
      fsyncSync(this.file as number);
      this.close();
      renameSync(this.path, this.target.path);
    });
    rmSync(journalPath(this.path), { force: true });
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  discard(): void {
    this.close();
    if (this.path !== "") removeDraft(this.path);
  }

  private createUnderFreeName(): number {
    for (let number = 1; ; number++) {
      const path = draftPath(this.target.path, number);
      try {
        const file = openSync(path, "ax");
        this.path = path;
        return file;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      }
    }
  }

  private appendAllOrNothing(bytes: Uint8Array): void {
    const { file } = this;
    if (file === undefined) throw new Error("it is closed");
    try {
      writeFileSync(file, bytes);
      this.size += bytes.length;
    } catch (error) {
      ftruncateSync(file, this.size);
      throw error;
    }
  }

  private explainFailure(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw cannotWrite(this.target.name, error);
    }
  }
}

export function removeDraft(path: string): void {
  rmSync(path, { force: true });
  rmSync(journalPath(path), { force: true });
}
