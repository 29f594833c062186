// Reading the database so that a damaged record loses only itself.
import type { IDBPObjectStore, StoreNames } from "idb";
import type { Database, GameRecord, Schema, SourceRecord, StudyRecord } from "./database.js";
import { salvageGame, salvageStudy } from "./salvage.js";

export interface StoredGames {
  games: GameRecord[];
  /** The ids of those that cannot be read. They are left as they are, in case that passes. */
  unreadable: string[];
}

/** A study whose own record is lost is still known by its file or its games. */
export async function readStudies(database: Database): Promise<StudyRecord[]> {
  const transaction = database.transaction(["studies", "sources", "games"]);
  async function ownersOfGames(): Promise<string[]> {
    const owners: string[] = [];
    const index = transaction.objectStore("games").index("studyId");
    let cursor = await index.openKeyCursor(null, "nextunique");
    for (; cursor; cursor = await cursor.continue()) owners.push(cursor.key);
    return owners;
  }
  const [studies, files, owners] = await Promise.all([
    transaction.objectStore("studies").getAll(),
    transaction.objectStore("sources").getAllKeys(),
    ownersOfGames(),
    transaction.done,
  ]);
  const records = new Map(studies.map((study) => [study.id, study]));
  const ids = new Set([...records.keys(), ...files, ...owners]);
  return [...ids].map((id) => salvageStudy(id, records.get(id)));
}

export async function readGames(database: Database, studyId: string): Promise<StoredGames> {
  const found: StoredGames = { games: [], unreadable: [] };
  const take = (id: string, stored: GameRecord | undefined) => {
    const game = stored && salvageGame(stored);
    if (game) found.games.push(game);
    else found.unreadable.push(id);
  };
  const all = await alone(database, "games", (table) =>
    table.index("studyId").getAll(studyId),
  ).catch(() => undefined);
  if (all) for (const stored of all) take(stored.id, stored);
  else {
    // One record that the browser cannot read fails the whole request, so ask for each by itself.
    const ids = await alone(database, "games", (table) =>
      table.index("studyId").getAllKeys(studyId),
    );
    for (const id of ids)
      take(id, await alone(database, "games", (table) => table.get(id)).catch(() => undefined));
  }
  return found;
}

export const readSources = (database: Database, studyId: string): Promise<SourceRecord[]> =>
  alone(database, "sources", (table) => table.getAll(studyId));

/** Makes a request in a transaction of its own, since its failure ends that too. */
async function alone<Name extends StoreNames<Schema>, Answer>(
  database: Database,
  name: Name,
  request: (table: IDBPObjectStore<Schema, [Name], Name>) => Promise<Answer>,
): Promise<Answer> {
  const { store, done } = database.transaction(name);
  const [answer] = await Promise.all([request(store), done]);
  return answer;
}
