import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, dirname, format, parse } from "node:path";
import { note } from "../report.js";
import { isDraftOf, removeDraft } from "./draft.js";
import { digest, type Journal, type JournalEntry, readJournal } from "./journal.js";
import { isAnInput, type RegularFile } from "./target.js";

interface EarlierDraft extends Journal {
  path: string;
}

const COMPARE_BYTES = 1 << 20;

/**
 * The drafts that unfinished runs left for a target. They are only read, and removed once all that
 * they hold is in a newer file. One that cannot be read is left alone, and its work is done again.
 */
export class EarlierWork {
  private readonly drafts: EarlierDraft[];
  private readonly pieces = new Map<string, { path: string; entry: JournalEntry }>();
  private readonly carriedOver = new Set<string>();
  private readonly announced = new Set<string>();

  constructor(
    target: RegularFile,
    private readonly inputs: string[],
  ) {
    this.drafts = attempt(() => findDrafts(target.path)) ?? [];
    for (const { path, entries } of this.drafts)
      for (const entry of entries) this.pieces.set(entry.recipeDigest, { path, entry });
  }

  recall(recipe: string): string | undefined {
    const found = this.pieces.get(digest(recipe));
    const piece = found && attempt(() => readPiece(found.path, found.entry));
    if (found && piece && !this.announced.has(found.path)) {
      this.announced.add(found.path);
      note(`Going on from ${found.path}`);
    }
    return piece?.toString();
  }

  markCarriedOver(recipe: string): void {
    const key = digest(recipe);
    if (this.pieces.has(key)) this.carriedOver.add(key);
  }

  removeDraftsWithin(newer: string): void {
    for (const draft of this.drafts) {
      if (isRunning(draft.pid) || isAnInput(draft.path, this.inputs)) continue;
      attempt(() => {
        if (this.isCarriedOver(draft) || startsWith(newer, draft.path)) removeDraft(draft.path);
      });
    }
  }

  /** False if somebody has edited the draft: that is their work. */
  private isCarriedOver({ path, entries }: EarlierDraft): boolean {
    return (
      entries.reduce((sum, { length }) => sum + length, 0) === statSync(path).size &&
      entries.every((entry) => this.carriedOver.has(entry.recipeDigest) && readPiece(path, entry))
    );
  }
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function findDrafts(target: string): EarlierDraft[] {
  const { root, dir } = parse(target);
  return readdirSync(dirname(target))
    .filter((name) => isDraftOf(basename(target), name))
    .flatMap((base) => {
      const path = format({ root, dir, base });
      const journal = attempt(() => readJournal(path));
      return journal ? [{ path, ...journal }] : [];
    });
}

function isRunning(pid: number): boolean {
  return pid !== process.pid && attempt(() => process.kill(pid, 0)) === true;
}

function readRange(path: string, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  const file = openSync(path, "r");
  try {
    return bytes.subarray(0, readSync(file, bytes, 0, length, offset));
  } finally {
    closeSync(file);
  }
}

/** Undefined if the piece is no longer as it was written. */
function readPiece(path: string, entry: JournalEntry): Buffer | undefined {
  const piece = readRange(path, entry.offset, entry.length);
  return digest(piece) === entry.pieceDigest ? piece : undefined;
}

function startsWith(whole: string, start: string): boolean {
  for (let offset = 0; ; offset += COMPARE_BYTES) {
    const expected = readRange(start, offset, COMPARE_BYTES);
    if (expected.length === 0) return true;
    if (!expected.equals(readRange(whole, offset, expected.length))) return false;
  }
}
