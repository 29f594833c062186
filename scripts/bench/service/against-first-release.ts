// Today's service and 0.1.0 take turns, each on its own database of a million finished jobs.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Database, DatabaseOptions } from "../../../src/service/db/database.js";
import { tidy } from "../../../src/service/db/housekeeping.js";
import { openDatabase } from "../../../src/service/db/open.js";
import { type FirstRelease, loadFirstRelease } from "../../first-release.js";
import { runSql } from "../../postgres.js";
import { medians, ratio, timed } from "../measure.js";
import {
  nextCheckmate,
  nextEnding,
  post,
  seconds,
  serve,
  timeMany,
  withFolder,
  withPostgres,
} from "./harness.js";
import { LONG_LEASE_MS, openOwnQueue, RESULT, someJobs } from "./own-queue.js";

const CLAIMS = 1000;
const BURST = 320;
const ignore = () => {};

function checkout(): string {
  const folder = process.env.FIRST_RELEASE;
  if (!folder) throw new Error("Set FIRST_RELEASE to a built checkout of 0.1.0");
  return folder;
}

function show(what: string, [ours, theirs]: number[]): void {
  console.log(`  ${what}: ${ours.toFixed(2)} ms, ${ratio(ours, theirs)} the time of 0.1.0`);
}

/** Adds a million finished jobs and closes the database. `columns` has SQL for those beyond 0.1.0's. */
async function fill(database: Database, columns: Record<string, string> = {}): Promise<void> {
  const row = {
    id: "id",
    request: "'{}'",
    state: "'done'",
    result: "'[]'",
    finished_at: "now()",
    ...columns,
  };
  await database.transaction(async (query) => {
    // In the order of their ids, which loads several times faster.
    await query(`insert into tabiya_jobs (${Object.keys(row)}) select ${Object.values(row)}
      from (select md5(n::text)::uuid as id from generate_series(1, 1000000) n order by id) ids`);
  });
  await database.query("vacuum");
  await database.query("checkpoint");
  await database.close();
}

/** Results of 0.1.0 answer no job, so they are replaced by ones that each submission must look through. */
async function migrateAndRefill(options: DatabaseOptions): Promise<void> {
  const startedAt = performance.now();
  const database = await openDatabase(options, ignore);
  console.log(`  opening and migrating: ${seconds(performance.now() - startedAt)}`);
  await database.query("truncate tabiya_jobs");
  await fill(database, {
    subject: "id",
    engine: "'bench'",
    lines: "1",
    found_seconds: "1",
    found_depth: "14",
  });
}

async function claims(old: FirstRelease, ours: DatabaseOptions, theirs: DatabaseOptions) {
  const database = await openDatabase(ours, ignore);
  const own = await openOwnQueue(database);
  const oldDatabase = await old.openDatabase(theirs, ignore);
  const queues = [own, await old.Queue.open(oldDatabase, LONG_LEASE_MS)];
  for (const queue of queues) await queue.add(someJobs(CLAIMS));
  const held = queues.map((): object[] => []);
  const claiming = queues.map(
    (queue, side) => () => timed(async () => held[side].push((await queue.claim()) as object)),
  );
  const finishing = queues.map(
    (queue, side) => () => timed(() => queue.finish(held[side].pop() as object, RESULT)),
  );
  const times = await medians(CLAIMS, [...claiming, ...finishing]);
  show("a claim", times.slice(0, 2));
  show("storing a result", times.slice(2));
  if (!ours.databaseUrl)
    console.log(`  a vacuum: ${seconds(await timed(() => tidy(database.query)))}`);
  await Promise.all([own.close(), oldDatabase.close()]);
}

async function overHttp(ours: DatabaseOptions, theirs: DatabaseOptions) {
  const services = [serve(ours), serve(theirs, join(checkout(), "dist/tabiya.cjs"))];
  try {
    const urls = await Promise.all(services.map(({ started }) => started));
    const pickUp = (url: string) => async () => {
      await sleep(20);
      return timed(() => post(`${url}/analyze?wait=true`, { fen: nextCheckmate() }));
    };
    await medians(50, urls.map(pickUp));
    show(
      "pick-up: a job with no search, from POST to answer",
      await medians(200, urls.map(pickUp)),
    );

    // Each worker now has a long job, and one at a time is let run.
    const submitting = (measure: (submit: () => Promise<unknown>) => Promise<number>) =>
      services.map((service, side) => () => {
        services[1 - side].signal("SIGSTOP");
        service.signal("SIGCONT");
        return measure(() =>
          post(`${urls[side]}/analyze`, { fen: nextEnding(), time_limit: 3600 }),
        );
      });
    const atOnce = submitting(async (submit) => (await timeMany(BURST, 32, submit)) / BURST);
    show("a submission, of 32 clients' at once", await medians(41, atOnce));
    const inTurn = submitting(async (submit) => (await medians(50, [() => timed(submit)]))[0]);
    show("a submission, of one client's", await medians(61, inTurn));
  } finally {
    await Promise.all(services.map((service) => service.stop("SIGKILL")));
  }
}

export async function onPostgres(): Promise<void> {
  const old = await loadFirstRelease(checkout());
  await withPostgres(async (server) => {
    const theirs = { data: "", databaseUrl: await server.newDatabase() };
    await fill(await old.openDatabase(theirs, ignore));
    const url = new URL(theirs.databaseUrl);
    await runSql(
      new URL("postgres", url).href,
      `create database copy template ${url.pathname.slice(1)} strategy file_copy`,
    );
    const ours = { data: "", databaseUrl: new URL("copy", url).href };
    await migrateAndRefill(ours);
    await claims(old, ours, theirs);
    await overHttp(ours, theirs);
  });
}

export async function onEmbedded(): Promise<void> {
  const old = await loadFirstRelease(checkout());
  await withFolder(async (folder) => {
    const [ours, theirs] = ["ours", "theirs"].map((name) => ({ data: join(folder, name) }));
    await fill(await old.openDatabase(theirs, ignore));
    cpSync(theirs.data, ours.data, { recursive: true });
    await migrateAndRefill(ours);
    await claims(old, ours, theirs);
    await overHttp(ours, theirs);
  });
}
