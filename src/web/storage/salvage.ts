// Stored records are not trusted. Of a damaged one, whatever is still sound is used.
import { type History, NO_HISTORY, type Snapshot } from "../study/editor.js";
import type { Label } from "../study/label.js";
import { type Entry, MAX_GAMES, readSource, type Source } from "../study/source.js";
import { isPath } from "../study/tree.js";
import type { GameRecord, StudyRecord } from "./database.js";

type Stored<Shape> = Partial<Shape> | undefined;

/** Of a game that has lost its place. */
export const NO_SLOT = -1;

const RECOVERED: Label = { title: "Recovered game", detail: "", result: "" };

const isText = (value: unknown): value is string => typeof value === "string";

/** Far beyond any file's end, a slot is damage, and counting up to it would hang the page. */
export const isSlot = (value: unknown): value is number =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 2 * MAX_GAMES;

const isLabel = (label: Stored<Label>): label is Label =>
  [label?.title, label?.detail, label?.result].every(isText);

const isEntry = (entry: Stored<Entry>) => Number.isInteger(entry?.start) && isLabel(entry?.label);

const soundSteps = (steps: Stored<Snapshot>[] | undefined): Snapshot[] =>
  Array.isArray(steps)
    ? steps.filter((step): step is Snapshot => isText(step?.pgn) && isPath(step.path))
    : [];

export function salvageStudy(id: string, stored: Stored<StudyRecord>): StudyRecord {
  return {
    id,
    name: isText(stored?.name) ? stored.name : "Recovered games",
    gamesInFile: isSlot(stored?.gamesInFile) ? stored.gamesInFile : 0,
  };
}

/** A game that has lost its text falls back on its last undo step. Without one, nothing is left. */
export function salvageGame(stored: GameRecord): GameRecord | undefined {
  const { undo, redo }: Partial<History> = stored.history ?? NO_HISTORY;
  const history = { undo: soundSteps(undo), redo: soundSteps(redo) };
  const hasText = isText(stored.pgn);
  const pgn = hasText ? stored.pgn : history.undo.shift()?.pgn;
  if (pgn === undefined) return undefined;
  return {
    ...stored,
    pgn,
    history,
    slot: isSlot(stored.slot) ? stored.slot : NO_SLOT,
    label: hasText && isLabel(stored.label) ? stored.label : RECOVERED,
    isDeleted: stored.isDeleted === true,
  };
}

/** The index can be made again from the bytes. Without those, the file is gone. */
export async function salvageSource(stored: Source): Promise<Source | undefined> {
  try {
    // A browser keeps large values in files of their own, and misses one only when it is read.
    await stored.bytes.slice(-1).arrayBuffer();
    return hasIndex(stored) ? stored : await readSource(stored.bytes, stored);
  } catch {
    return undefined;
  }
}

const hasIndex = ({ entries, problems, counts }: Partial<Source>): boolean =>
  Array.isArray(entries) &&
  entries.every(isEntry) &&
  Array.isArray(problems) &&
  problems.every((problem) => isText(problem?.message)) &&
  Number.isInteger(counts?.errors);
