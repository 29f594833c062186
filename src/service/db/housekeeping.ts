// The embedded database has no background processes, so nothing would vacuum it or recycle its log.
import { messageOf } from "../../board/errors.js";
import type { Log, Query } from "./database.js";

const LOOK_EVERY_MS = 1000;
/** A round reads whole indexes, so a large table gets fewer: one for each quarter of its size logged. */
const MIN_BYTES_BETWEEN_ROUNDS = 12 << 20;
const MAX_BYTES_BETWEEN_ROUNDS = 96 << 20;

/** Gives a function to call after each statement. It tidies up when enough has been written. */
export function housekeeper(query: Query, log: Log): () => Promise<void> {
  let nextLook = 0;
  return async () => {
    if (performance.now() < nextLook) return;
    nextLook = Number.POSITIVE_INFINITY;
    try {
      if (await isDue(query)) await tidy(query);
    } catch (error) {
      log(`Could not tidy the embedded database: ${messageOf(error)}`);
    }
    nextLook = performance.now() + LOOK_EVERY_MS;
  };
}

async function isDue(query: Query): Promise<boolean> {
  const [{ logged, size }] = await query<{ logged: number; size: number | null }>(
    `select (pg_current_wal_insert_lsn() - redo_lsn)::float8 as logged,
      pg_relation_size(to_regclass('tabiya_jobs'))::float8 as size
    from pg_control_checkpoint()`,
  );
  const share = Math.max((size ?? 0) / 4, MIN_BYTES_BETWEEN_ROUNDS);
  return logged >= Math.min(share, MAX_BYTES_BETWEEN_ROUNDS);
}

export async function tidy(query: Query): Promise<void> {
  // Left to itself, it spares the indexes of a large table, and claims wade through dead entries.
  await query("vacuum (index_cleanup on)");
  await query("checkpoint");
}
