import { Alarm } from "./alarm.js";
import type { JobEvent } from "./api-types.js";
import { DatabaseUnavailable } from "./db/database.js";
import type { Queue } from "./queue.js";

/** A notification can be lost, so a follower also looks this often. */
const POLL_MS = 2000;

/** Yields a job's state now and at each change, until it ends or `signal` aborts. Outages are waited out. */
export async function* follow(
  queue: Queue,
  id: string,
  signal: AbortSignal,
): AsyncGenerator<JobEvent> {
  const alarm = new Alarm();
  const subscriptions = [queue.onProgress(id, alarm.ring), queue.onEnded(id, alarm.ring)];
  try {
    while (!signal.aborted) {
      const job = await queue.read(id).catch((error): JobEvent => {
        if (error instanceof DatabaseUnavailable) return { status: "pending" };
        throw error;
      });
      if (job) yield job;
      if (job?.status !== "pending") return;
      await alarm.sleep(POLL_MS, signal);
    }
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}
