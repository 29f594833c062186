// Puts the parts together: the database, the queue, the worker and, for `serve`, HTTP.
import { countTables, findTables, type TableFile } from "../syzygy/source.js";
import type { DatabaseOptions, Log } from "./db/database.js";
import { openDatabase } from "./db/open.js";
import { type AppOptions, createApp } from "./http/app.js";
import { type Address, listen, requireFree } from "./http/listen.js";
import { Metrics } from "./metrics.js";
import { keepPruning } from "./queue/prune.js";
import { Queue } from "./queue/queue.js";
import { Recorder } from "./recorder.js";
import { type AnalystOptions, EngineAnalyst } from "./work/analyst.js";
import { engineName } from "./work/engine-name.js";
import { Worker } from "./work/worker.js";

export interface ServiceOptions extends DatabaseOptions, AnalystOptions {
  workers: number;
  /** Remove jobs that ended longer ago than this. Without it, they are kept for ever. */
  keepDays?: number;
  http?: AppOptions & Address;
}

export interface Service {
  url: string | undefined;
  /** Hands back running jobs and closes everything. */
  stop(): Promise<void>;
}

/** `signal` ends the wait for a database that is not up yet. */
export async function startService(
  options: ServiceOptions,
  log: Log,
  signal?: AbortSignal,
): Promise<Service> {
  const { http, workers, keepDays } = options;
  if (http) await requireFree(http);
  const warn = once(log);
  const engine = engineName(surveyTables(options.syzygy, warn));
  const database = await openDatabase(options, log, signal);
  const metrics = new Metrics(database);
  const parts: (() => unknown)[] = [];
  const stop = async () => {
    await Promise.allSettled(parts.map((stopPart) => stopPart()));
    await metrics.publish().catch(() => log("The last metrics could not be stored"));
    await database.close();
  };
  try {
    const queue = await Queue.open(database, { engine, recorder: new Recorder(metrics, log) });
    let url: string | undefined;
    if (http) {
      const app = await createApp(queue, metrics, http, log);
      parts.push(() => app.close());
      url = await listen(app, http);
    }
    if (workers > 0) {
      const worker = new Worker(queue, workers, () => new EngineAnalyst(options, warn), log);
      parts.push(() => worker.stop());
    }
    if (keepDays !== undefined) parts.push(keepPruning(database, keepDays, log));
    return { url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function surveyTables(folders: string | undefined, log: Log): TableFile[] {
  if (!folders) return [];
  const tables = findTables(folders, log);
  const { wdl, dtz } = countTables(tables);
  log(`Found ${wdl} WDL and ${dtz} DTZ tables`);
  return tables;
}

/** Every engine finds the same bad tables. */
function once(log: Log): Log {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) log(message);
    said.add(message);
  };
}
