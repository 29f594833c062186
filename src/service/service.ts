// Puts the parts together: the database, the queue, workers and, for `serve`, HTTP.
import { messageOf } from "../board/errors.js";
import { EngineAnalyst } from "./analyst.js";
import type { DatabaseOptions, Log } from "./db/database.js";
import { openDatabase } from "./db/open.js";
import { type AppOptions, createApp } from "./http/app.js";
import { Queue } from "./queue.js";
import { Worker } from "./worker.js";

export interface ServiceOptions extends DatabaseOptions {
  workers: number;
  hash: number;
  /** Remove jobs that ended longer ago than this. Without it, they are kept for ever. */
  keepDays?: number;
  http?: AppOptions & { host: string; port: number };
}

export interface Service {
  url: string | undefined;
  /** Hands back running jobs and closes everything. */
  stop(): Promise<void>;
}

const PRUNE_EVERY_MS = 3_600_000;

export async function startService(options: ServiceOptions, log: Log): Promise<Service> {
  const database = await openDatabase(options, log);
  const parts: (() => unknown)[] = [];
  const stop = async () => {
    await Promise.allSettled(parts.map((stopPart) => stopPart()));
    await database.close();
  };
  try {
    const queue = await Queue.open(database);
    let url: string | undefined;
    if (options.http) {
      const app = await createApp(queue, options.http, log);
      parts.push(() => app.close());
      url = await app.listen({ host: options.http.host, port: options.http.port });
    }
    for (let count = 0; count < options.workers; count++) {
      const worker = new Worker(queue, new EngineAnalyst(options.hash), log);
      parts.push(() => worker.stop());
    }
    if (options.keepDays !== undefined) parts.push(keepPruning(queue, options.keepDays, log));
    return { url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function keepPruning(queue: Queue, days: number, log: Log): () => void {
  const prune = () =>
    queue.prune(days).then(
      (removed) => removed > 0 && log(`Removed ${removed} old results`),
      (error) => log(`Could not remove old results: ${messageOf(error)}`),
    );
  const timer = setInterval(prune, PRUNE_EVERY_MS);
  void prune();
  return () => clearInterval(timer);
}
