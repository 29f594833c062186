// The file beside a draft that says which process wrote it, and what each piece was made from:
//   tabiya-resume VERSION PID
//   RECIPE-DIGEST OFFSET LENGTH PIECE-DIGEST    (a line for each piece that has a recipe)
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export interface JournalEntry {
  recipeDigest: string;
  offset: number;
  length: number;
  pieceDigest: string;
}

export interface Journal {
  pid: number;
  entries: JournalEntry[];
}

const FORMAT = "tabiya-resume 1";
const HEADER = new RegExp(`^${FORMAT} (\\d+)\n`);
const ENTRY = /^(\w{32}) (\d+) (\d+) (\w{32})$/gm;

export const digest = (data: string | Uint8Array): string =>
  createHash("sha256").update(data).digest("hex").slice(0, 32);

export const journalPath = (draft: string): string => `${draft}.resume`;

export const journalHeader = (): string => `${FORMAT} ${process.pid}\n`;

export const journalEntry = (recipe: string, offset: number, piece: Uint8Array): string =>
  `${digest(recipe)} ${offset} ${piece.length} ${digest(piece)}\n`;

/** Undefined if the draft has no journal that this version knows. A damaged line is passed over. */
export function readJournal(draft: string): Journal | undefined {
  const text = readFileSync(journalPath(draft), "latin1");
  const header = HEADER.exec(text);
  if (!header) return undefined;
  const entries = Array.from(text.matchAll(ENTRY), ([, recipe, offset, length, piece]) => ({
    recipeDigest: recipe,
    offset: Number(offset),
    length: Number(length),
    pieceDigest: piece,
  }));
  return { pid: Number(header[1]), entries };
}
