// The queue and the worker, with a stand-in for the engine, on both kinds of database.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { MIGRATIONS, migrate } from "../../src/service/db/migrations.js";
import { openDatabase } from "../../src/service/db/open.js";
import { Intake, QueueFull } from "../../src/service/intake.js";
import { MAX_ATTEMPTS, Queue } from "../../src/service/queue.js";
import { Worker } from "../../src/service/worker.js";
import { fixture } from "../support/files.js";
import { eventually, usePostgres } from "../support/service.js";

const postgres = usePostgres();
const ignore = () => {};

describe.for(["PGlite", "PostgreSQL"])("on %s", (kind) => {
  const data = mkdtempSync(join(tmpdir(), "tabiya queue "));
  let database;
  let queue;

  beforeEach(async (context) => {
    if (!database) {
      const databaseUrl =
        kind === "PGlite" ? undefined : await (await postgres(context)).newDatabase();
      database = await openDatabase({ data, databaseUrl }, ignore);
      queue = await Queue.open(database, 600_000);
    }
    await database.query("delete from tabiya_jobs");
  });

  afterAll(async () => {
    await database?.close();
    rmSync(data, { recursive: true, force: true });
  });

  const lapse = () =>
    database.query(
      "update tabiya_jobs set lease_until = now() - interval '1 second' where state = 'running'",
    );
  const becomes = (id, job) => eventually(async () => expect(await queue.read(id)).toEqual(job));

  function startWorker(analyze, on = queue) {
    const worker = new Worker(on, { prepare: ignore, close: ignore, analyze }, ignore);
    onTestFinished(() => worker.stop());
    return worker;
  }

  test("jobs that workers have taken leave room for more, however fast they come", async () => {
    const intake = new Intake(queue, 1);
    for (let index = 0; index < 10; index++) {
      const id = await intake.submit({ index });
      expect((await queue.claim()).id).toBe(id);
    }
    await intake.submit({});
    await expect(intake.submit({})).rejects.toThrow(QueueFull);
  });

  test("jobs are claimed oldest first, and each once", async () => {
    const ids = await queue.add(Array.from({ length: 20 }, (_, index) => ({ index })));
    expect([(await queue.claim()).id, (await queue.claim()).id]).toEqual(ids.slice(0, 2));
    const claims = await Promise.all(ids.map(() => queue.claim()));
    expect(claims.flatMap((claim) => claim?.id ?? []).sort()).toEqual(ids.slice(2).sort());
  });

  test("a lapsed lease is taken over, and can then change nothing", async () => {
    const [id] = await queue.add([{}]);
    const old = await queue.claim();
    await lapse();
    const fresh = await queue.claim();
    expect([
      await queue.renew(old),
      await queue.handBack(old),
      await queue.finish(fresh, ["new"]),
      await queue.finish(old, ["old"]),
    ]).toEqual([false, false, true, false]);
    expect([await queue.cancel(id), await queue.read(id)]).toEqual([
      false,
      { status: "done", result: ["new"] },
    ]);
  });

  test("a job that keeps failing ends as failed, with the reason", async () => {
    let attempts = 0;
    startWorker(() => Promise.reject(new Error(`it's attempt ${++attempts}`)));
    await becomes((await queue.add([{}]))[0], {
      status: "failed",
      error: `it's attempt ${MAX_ATTEMPTS}`,
    });
  });

  test("so does one whose workers keep dying", async () => {
    const [id] = await queue.add([{}]);
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) await queue.claim().then(lapse);
    startWorker(async () => []);
    await becomes(id, { status: "failed", error: expect.stringContaining("stopped answering") });
  });

  test("a worker renews its lease, and hands its job back when stopped", async () => {
    const leaseOf = async () =>
      (await database.query("select lease_until::text from tabiya_jobs"))[0].lease_until;
    const untilAborted = (_, signal) =>
      new Promise((resolve) => signal.addEventListener("abort", () => resolve([])));
    await queue.add([{}]);
    const worker = startWorker(untilAborted, await Queue.open(database, 2000));
    const leases = new Set();
    await eventually(async () => expect(leases.add(await leaseOf()).size).toBeGreaterThan(2));
    await worker.stop();
    expect((await queue.claim()).attempts).toBe(1);
  });

  test("new work is announced", async () => {
    const heard = new Promise((resolve) => onTestFinished(queue.onWork(() => resolve("work"))));
    await queue.add([{}]);
    expect(await heard).toBe("work");
  });

  test("pruning removes only what ended long enough ago", async () => {
    const ids = await queue.add([{}, {}, {}]);
    await queue.cancel(ids[0]);
    await database.query(
      "update tabiya_jobs set created_at = now() - interval '9 days', finished_at = finished_at - interval '3 days'",
    );
    await queue.cancel(ids[1]);
    expect(await queue.prune(2)).toBe(1);
    expect((await Promise.all(ids.map((id) => queue.read(id)))).map((job) => job?.status)).toEqual([
      undefined,
      "cancelled",
      "pending",
    ]);
  });

  test("a failed migration leaves no trace, and a database from the future is refused", async () => {
    await expect(
      migrate(database, [...MIGRATIONS, ["create table half (a integer)", "nonsense"]]),
    ).rejects.toThrow("syntax");
    expect(await database.query("select to_regclass('half') as found")).toEqual([{ found: null }]);
    await expect(migrate(database, [])).rejects.toThrow("Upgrade Tabiya");
  });

  test("a database of version 1 opens whole", async () => {
    await database.query("drop table tabiya_jobs, tabiya_migrations");
    for (const statement of readFileSync(fixture("database-v1.sql"), "utf8").trim().split(";\n"))
      await database.query(statement);
    await migrate(database);
    expect(await queue.read("00000000-0000-4000-8000-000000000001")).toMatchObject({
      status: "done",
      result: [{ mate_score: -2 }],
    });
    expect((await queue.claim()).request.time_limit).toBe(60);
  });
});
