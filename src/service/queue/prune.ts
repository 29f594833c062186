// Removes old jobs, in steps that hold no lock for long.
import { setImmediate as breathe } from "node:timers/promises";
import { messageOf } from "../../board/errors.js";
import type { Database, Log } from "../db/database.js";

const DAY_MS = 86_400_000;
const MIN_INTERVAL_MS = 1000;
const MAX_INTERVAL_MS = 3_600_000;

const CUTOFF = "now() - $1::float8 * interval '1 day'";

const LONE_JOBS = `with removed as (
  delete from tabiya_jobs where id = any(array(
    select id from tabiya_jobs where finished_at < ${CUTOFF} and batch is null
    order by finished_at limit 2000
  )) returning id
), receipts as (delete from tabiya_receipts where id = any(array(select id from removed)))
select count(*)::integer as count from removed`;

const ONE_BATCH = `with old as (
  delete from tabiya_batches where id = (
    select id from tabiya_batches old where created_at < ${CUTOFF} and (
      select bool_and(coalesce(finished_at < ${CUTOFF}, false)) from tabiya_jobs where batch = old.id
    ) limit 1
  ) returning id
), removed as (delete from tabiya_jobs where batch = (select id from old) returning id),
receipts as (delete from tabiya_receipts where id = (select id from old))
select count(*)::integer as count from removed`;

/** Removes the jobs that ended more than `days` ago, and counts them. A batch stays until all of it can go. */
export async function prune(
  database: Database,
  days: number,
  signal?: AbortSignal,
): Promise<number> {
  let total = 0;
  for (const step of [LONE_JOBS, ONE_BATCH]) {
    while (!signal?.aborted) {
      const [{ count }] = await database.query<{ count: number }>(step, [days]);
      if (count === 0) break;
      total += count;
      // The embedded database works on this thread, and requests are waiting for it.
      await breathe();
    }
  }
  return total;
}

/** Prunes now and from time to time. Returns the way to stop. */
export function keepPruning(database: Database, days: number, log: Log): () => Promise<unknown> {
  const stopping = new AbortController();
  const round = () =>
    prune(database, days, stopping.signal).then(
      (removed) => removed > 0 && log(`Removed ${removed} old results`),
      (error) => log(`Could not remove old results: ${messageOf(error)}`),
    );
  let latest = round();
  const timer = setInterval(
    () => {
      latest = latest.then(round);
    },
    Math.min(Math.max((days * DAY_MS) / 10, MIN_INTERVAL_MS), MAX_INTERVAL_MS),
  );
  return () => {
    clearInterval(timer);
    stopping.abort();
    return latest;
  };
}
