// Yields a state now and at each change, until it ends or `signal` aborts. Outages are waited out.
import { Alarm } from "../alarm.js";
import type { BatchStatus, JobEvent } from "../api-types.js";
import { DatabaseUnavailable } from "../db/database.js";
import { batchStatus } from "./batches.js";
import type { Queue } from "./queue.js";

/** A notification can be lost, so a follower also looks this often. */
const MAX_POLL_MS = 2000;
/** With no notifications it looks often at first, and adds at most a quarter to a longer wait. */
const MIN_POLL_MS = 100;
const POLLS_PER_WAIT = 4;

export async function* followJob(
  queue: Queue,
  id: string,
  signal: AbortSignal,
  { withProgress }: { withProgress: boolean },
): AsyncGenerator<JobEvent> {
  const { news } = queue;
  const alarm = new Alarm();
  const subscriptions = [news.onEnded(id, alarm.ring)];
  if (withProgress) subscriptions.push(news.onProgress(id, alarm.ring));
  const read = () => (withProgress ? queue.readWithProgress(id) : queue.read(id));
  try {
    yield* follow(read, alarm, () => news.isLive, signal);
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}

export function followBatch(
  { database }: Queue,
  id: string,
  signal: AbortSignal,
): AsyncGenerator<BatchStatus> {
  const isAnnounced = () => false;
  return follow(() => batchStatus(database, id), new Alarm(), isAnnounced, signal);
}

async function* follow<State extends { status: string }>(
  read: () => Promise<State | undefined>,
  alarm: Alarm,
  isAnnounced: () => boolean,
  signal: AbortSignal,
): AsyncGenerator<State> {
  const startedAt = performance.now();
  let state: State | undefined;
  while (!signal.aborted) {
    try {
      state = await read();
      if (!state) return;
    } catch (error) {
      if (!(error instanceof DatabaseUnavailable)) throw error;
    }
    if (state) yield state;
    if (state && state.status !== "pending") return;
    const paced = Math.max(MIN_POLL_MS, (performance.now() - startedAt) / POLLS_PER_WAIT);
    await alarm.sleep(isAnnounced() ? MAX_POLL_MS : Math.min(paced, MAX_POLL_MS), signal);
  }
}
