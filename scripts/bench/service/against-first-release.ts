// Today's service and 0.1.0 take turns, each on its copy of a database of a million finished jobs.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { DatabaseOptions } from "../../../src/service/db/database.js";
import { openDatabase } from "../../../src/service/db/open.js";
import { type FirstRelease, loadFirstRelease } from "../../first-release.js";
import { runSql } from "../../postgres.js";
import { medians, ratio, timed } from "../measure.js";
import {
  nextCheckmate,
  nextEnding,
  post,
  serve,
  timeMany,
  withFolder,
  withPostgres,
} from "./harness.js";
import { LONG_LEASE_MS, openOwnQueue, RESULT, someJobs } from "./own-queue.js";

const CLAIMS = 1000;
const ignore = () => {};

function checkout(): string {
  const folder = process.env.FIRST_RELEASE;
  if (!folder) throw new Error("Set FIRST_RELEASE to a built checkout of 0.1.0");
  return folder;
}

function show(what: string, [ours, theirs]: number[]): void {
  console.log(`  ${what}: ${ours.toFixed(2)} ms, ${ratio(ours, theirs)} the time of 0.1.0`);
}

async function fill(old: FirstRelease, options: DatabaseOptions): Promise<void> {
  const database = await old.openDatabase(options, ignore);
  await database.transaction(async (query) => {
    // In the order of their ids, which loads several times faster.
    await query(`insert into tabiya_jobs (id, request, state, result, finished_at)
      select md5(n::text)::uuid as id, '{}', 'done', '[]', now() from generate_series(1, 1000000) n order by id`);
  });
  await database.query("vacuum");
  await database.query("checkpoint");
  await database.close();
}

async function claims(old: FirstRelease, ours: DatabaseOptions, theirs: DatabaseOptions) {
  const startedAt = performance.now();
  const own = await openOwnQueue(await openDatabase(ours, ignore));
  console.log(`  opening and migrating: ${((performance.now() - startedAt) / 1000).toFixed(1)} s`);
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
    const submitting = (count: number, clients: number) =>
      services.map((service, side) => async () => {
        services[1 - side].signal("SIGSTOP");
        service.signal("SIGCONT");
        const submit = () => post(`${urls[side]}/analyze`, { fen: nextEnding(), time_limit: 3600 });
        return (await timeMany(count, clients, submit)) / count;
      });
    show("a submission, of 32 clients' at once", await medians(11, submitting(640, 32)));
    show("a submission, of one client's", await medians(15, submitting(60, 1)));
  } finally {
    await Promise.all(services.map((service) => service.stop("SIGKILL")));
  }
}

export async function onPostgres(): Promise<void> {
  const old = await loadFirstRelease(checkout());
  await withPostgres(async (server) => {
    const theirs = { data: "", databaseUrl: await server.newDatabase() };
    await fill(old, theirs);
    const url = new URL(theirs.databaseUrl);
    await runSql(
      new URL("postgres", url).href,
      `create database copy template ${url.pathname.slice(1)} strategy file_copy`,
    );
    const ours = { data: "", databaseUrl: new URL("copy", url).href };
    await claims(old, ours, theirs);
    await overHttp(ours, theirs);
  });
}

export async function onEmbedded(): Promise<void> {
  const old = await loadFirstRelease(checkout());
  await withFolder(async (folder) => {
    const [ours, theirs] = ["ours", "theirs"].map((name) => ({ data: join(folder, name) }));
    await fill(old, theirs);
    cpSync(theirs.data, ours.data, { recursive: true });
    await claims(old, ours, theirs);
    await overHttp(ours, theirs);
  });
}
