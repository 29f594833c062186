import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { PGlite, type Transaction } from "@electric-sql/pglite";
import type { Argument, Database, Log, Query } from "./database.js";
import { lockFolder } from "./folder-lock.js";
import { housekeeper, tidy } from "./housekeeping.js";
import { preparedCalls } from "./prepared-calls.js";

const queryOn =
  (client: PGlite | Transaction): Query =>
  async <Row>(sql: string, params?: unknown[]) =>
    (await client.query<Row>(sql, params)).rows;

/** PostgreSQL inside this process. Only one process may have the folder open. */
export async function openEmbedded(folder: string, log: Log): Promise<Database> {
  mkdirSync(folder, { recursive: true });
  const unlock = await lockFolder(folder);
  try {
    const path = resolve(folder, "pglite");
    if (!existsSync(path)) await create(path);
    const client = await PGlite.create(path);
    const query = queryOn(client);
    // Closing makes a checkpoint, so runs that are all short would never be seen to need it.
    await tidy(query);
    const keepHouse = housekeeper(query, log);
    const call = preparedCalls(client);
    return {
      query: <Row>(sql: string, params?: unknown[]) => query<Row>(sql, params).finally(keepHouse),
      call: <Row>(routine: string, args: Argument[]) => call<Row>(routine, args).finally(keepHouse),
      transaction: (work) => client.transaction((transaction) => work(queryOn(transaction))),
      // This process knows its own news, and hearing it again would slow every write.
      listen: async () => {},
      isListening: false,
      isShared: false,
      close: () => client.close().finally(unlock),
    };
  } catch (error) {
    unlock();
    throw error;
  }
}

/** Built aside and then renamed, so that a kill on the first start leaves no half-made database. */
async function create(path: string): Promise<void> {
  const partial = `${path}.part`;
  rmSync(partial, { recursive: true, force: true });
  await (await PGlite.create(partial)).close();
  renameSync(partial, path);
}
