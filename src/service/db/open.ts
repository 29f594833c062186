import { setTimeout as sleep } from "node:timers/promises";
import {
  ConnectionRefused,
  type Database,
  type DatabaseOptions,
  DatabaseUnavailable,
  type Log,
} from "./database.js";
import { openEmbedded } from "./embedded.js";
import { migrate, requirePrivileges } from "./migrate.js";
import { MIGRATIONS } from "./migrations.js";
import { PostgresDatabase } from "./postgres.js";

/** A server that is starting alongside us gets this many seconds. */
const PATIENCE = 30;

/** Opens the database and brings it up to date. `signal` ends the wait for a server. */
export async function openDatabase(
  { databaseUrl, data }: DatabaseOptions,
  log: Log,
  signal?: AbortSignal,
): Promise<Database> {
  const database = databaseUrl
    ? new PostgresDatabase(databaseUrl, log)
    : await openEmbedded(data, log);
  try {
    const found = await patiently(() => migrate(database), log, signal);
    if (found > 0 && found < MIGRATIONS.length)
      log(`Migrated the database from version ${found} to ${MIGRATIONS.length}`);
    await requirePrivileges(database);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

async function patiently<T>(work: () => Promise<T>, log: Log, signal?: AbortSignal): Promise<T> {
  for (let waited = 0; ; waited++) {
    try {
      return await work();
    } catch (error) {
      const mayPass = error instanceof DatabaseUnavailable && !(error instanceof ConnectionRefused);
      if (!mayPass || waited === PATIENCE) throw error;
      if (waited === 0) log(`${error.message}. Trying again for ${PATIENCE} seconds.`);
      await sleep(1000, undefined, { signal });
    }
  }
}
