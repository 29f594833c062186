// The stored format. Later releases must open it, so change it only by adding an upgrade step.
import { signal } from "@preact/signals";
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { History } from "../study/editor.js";
import type { Label } from "../study/label.js";
import type { Source } from "../study/source.js";

const NAME = "tabiya";
const VERSION = 1;

export interface StudyRecord {
  id: string;
  name: string;
  /** How many games its file has. They take the first slots. */
  gamesInFile: number;
}

/** The file that a study was opened from, under the study's id. It is never changed. */
export interface SourceRecord extends Source {
  id: string;
}

/** A game that was added or edited. It stands in for the source's game in the same slot. */
export interface GameRecord {
  /** New with every change, so that two tabs never write over each other. */
  id: string;
  studyId: string;
  slot: number;
  pgn: string;
  label: Label;
  history: History;
  isDeleted: boolean;
}

export interface Schema extends DBSchema {
  studies: { key: string; value: StudyRecord };
  sources: { key: string; value: SourceRecord };
  games: { key: string; value: GameRecord; indexes: { studyId: string } };
}

export type Database = IDBPDatabase<Schema>;

/** Ids sort by age. `crypto.randomUUID` would not, and plain HTTP pages lack it. */
export const newId = (): string =>
  `${Date.now().toString(36)}-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;

/** Whether the browser found the database beyond repair, and began it anew. */
export const wasErased = signal(false);

let connection: Promise<Database> | undefined;

/** The open database. One that was refused or lost is asked for again by the next call. */
export function connect(): Promise<Database> {
  connection ??= open().catch((error) => {
    connection = undefined;
    throw error;
  });
  return connection;
}

async function open(): Promise<Database> {
  const database = await openDB<Schema>(NAME, VERSION, {
    upgrade(created, _from, _to, _transaction, event) {
      // Only Chromium tells.
      if ("dataLoss" in event && event.dataLoss === "total") wasErased.value = true;
      created.createObjectStore("studies", { keyPath: "id" });
      created.createObjectStore("sources", { keyPath: "id" });
      created.createObjectStore("games", { keyPath: "id" }).createIndex("studyId", "studyId");
    },
    // A newer release in another tab is waiting to upgrade it.
    blocking() {
      database.close();
      connection = undefined;
    },
    terminated() {
      connection = undefined;
    },
  });
  return database;
}
