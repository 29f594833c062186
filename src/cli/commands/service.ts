import type { DatabaseOptions } from "../../service/db/database.js";
import { MIGRATIONS } from "../../service/db/migrations.js";
import { openDatabase } from "../../service/db/open.js";
import { type Service, type ServiceOptions, startService } from "../../service/service.js";

type Options = Omit<ServiceOptions, "http"> & NonNullable<ServiceOptions["http"]>;

/** Past this, a database that will not let go no longer delays the exit. */
const SHUTDOWN_MS = 8000;

const log = (message: string) => console.error(message);

function giveUp(): never {
  log("Stopping without the database, which does not answer. Jobs in hand will be done again.");
  process.exit(1);
}

/** Signals are heard from before the service starts, so that an early one still ends it cleanly. */
async function runUntilSignalled(
  options: ServiceOptions,
  announce: (service: Service) => void,
): Promise<void> {
  const stopping = new AbortController();
  const signalled = new Promise((resolve) =>
    process.once("SIGTERM", resolve).once("SIGINT", resolve),
  );
  void signalled.then(() => {
    stopping.abort();
    setTimeout(giveUp, SHUTDOWN_MS).unref();
  });
  const service = await startService(options, log, stopping.signal).catch((error) => {
    if (error.name !== "AbortError") throw error;
  });
  if (!service) return;
  announce(service);
  await signalled;
  await service.stop();
  // A search thread may still be warming up.
  process.exit();
}

export async function serve(options: Options): Promise<void> {
  const { host, token, databaseUrl, data, workers } = options;
  if (token === "") throw new Error("The token is empty");
  if (workers === 0 && !databaseUrl)
    throw new Error("With --workers 0 and no --database-url, no job would ever run");
  await runUntilSignalled({ ...options, http: options }, ({ url }) => {
    console.log(`Listening on ${url}`);
    log(`Storing in ${databaseUrl ? "PostgreSQL" : data}; workers: ${workers}`);
    if (!token && !/^(127\.|::1$|localhost$)/.test(host))
      log("Anyone who can reach this address can use it: consider --token");
  });
}

export async function worker(options: Options): Promise<void> {
  if (!options.databaseUrl)
    throw new Error("A worker needs PostgreSQL: set DATABASE_URL or pass --database-url");
  await runUntilSignalled(options, () => console.log(`Working; workers: ${options.workers}`));
}

export async function migrate(options: DatabaseOptions): Promise<void> {
  await (await openDatabase(options, log)).close();
  console.log(`The database is at version ${MIGRATIONS.length}`);
}
