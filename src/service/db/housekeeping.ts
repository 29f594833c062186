// The embedded database has no background processes, so nothing would vacuum it or recycle its log.
import { messageOf } from "../../board/errors.js";
import type { Log, Query } from "./database.js";

const LOOK_EVERY_MS = 1000;
/** About 3,000 jobs. */
const LOG_BYTES_BETWEEN_ROUNDS = 12 << 20;

/** Gives a function to call after each statement. It tidies up when enough has been written. */
export function housekeeper(query: Query, log: Log): () => Promise<void> {
  let nextLook = 0;
  return async () => {
    if (performance.now() < nextLook) return;
    nextLook = Number.POSITIVE_INFINITY;
    try {
      if ((await bytesLogged(query)) >= LOG_BYTES_BETWEEN_ROUNDS) await tidy(query);
    } catch (error) {
      log(`Could not tidy the embedded database: ${messageOf(error)}`);
    }
    nextLook = performance.now() + LOOK_EVERY_MS;
  };
}

async function bytesLogged(query: Query): Promise<number> {
  const [{ bytes }] = await query<{ bytes: number }>(
    "select (pg_current_wal_insert_lsn() - redo_lsn)::float8 as bytes from pg_control_checkpoint()",
  );
  return bytes;
}

export async function tidy(query: Query): Promise<void> {
  // Left to itself, it spares the indexes of a large table, and claims wade through dead entries.
  await query("vacuum (index_cleanup on)");
  await query("checkpoint");
}
