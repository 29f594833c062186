import { setTimeout as sleep } from "node:timers/promises";
import { type Database, type DatabaseOptions, DatabaseUnavailable, type Log } from "./database.js";
import { openEmbedded } from "./embedded.js";
import { migrate } from "./migrations.js";
import { PostgresDatabase } from "./postgres.js";

/** A server that is starting alongside us gets this many seconds. */
const PATIENCE = 30;

export async function openDatabase(
  { databaseUrl, data }: DatabaseOptions,
  log: Log,
): Promise<Database> {
  const database = databaseUrl ? new PostgresDatabase(databaseUrl) : await openEmbedded(data);
  for (let waited = 0; ; waited++) {
    try {
      await migrate(database);
      return database;
    } catch (error) {
      if (!(error instanceof DatabaseUnavailable) || waited === PATIENCE) {
        await database.close();
        throw error;
      }
      if (waited === 0) log(`${error.message}. Trying again for ${PATIENCE} seconds.`);
      await sleep(1000);
    }
  }
}
