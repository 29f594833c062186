import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { PGlite, type Transaction } from "@electric-sql/pglite";
import type { Database, Query } from "./database.js";
import { lockFolder } from "./folder-lock.js";

const queryOn =
  (client: PGlite | Transaction): Query =>
  async <Row>(sql: string, params?: unknown[]) =>
    (await client.query<Row>(sql, params)).rows;

/** PostgreSQL inside this process. Only one process may have the folder open. */
export async function openEmbedded(folder: string): Promise<Database> {
  mkdirSync(folder, { recursive: true });
  const unlock = await lockFolder(folder);
  try {
    const path = resolve(folder, "pglite");
    if (!existsSync(path)) await create(path);
    const client = await PGlite.create(path);
    return {
      query: queryOn(client),
      transaction: (work) => client.transaction((transaction) => work(queryOn(transaction))),
      listen: async (channel, onNotify) => void (await client.listen(channel, onNotify)),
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
