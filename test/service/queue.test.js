// The queue and the worker, with a stand-in for the engine, on every kind of database.
import { randomUUID } from "node:crypto";
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { Chess } from "../../src/library/chess.js";
import { openDatabase } from "../../src/service/db/open.js";
import { Metrics } from "../../src/service/metrics.js";
import { batchJobIds, batchStatus } from "../../src/service/queue/batches.js";
import { Intake, QueueFull } from "../../src/service/queue/intake.js";
import { prune } from "../../src/service/queue/prune.js";
import { MAX_ATTEMPTS, Queue } from "../../src/service/queue/queue.js";
import { positionTerms } from "../../src/service/queue/terms.js";
import { Recorder } from "../../src/service/recorder.js";
import { Worker } from "../../src/service/work/worker.js";
import { eventually, STORAGE_KINDS, useStorage } from "../support/service.js";

const newStorage = useStorage();
const ignore = () => {};
const start = new Chess();

/** Jobs are alike only if they are given a subject. */
function terms({ seconds = 1, depth, lines = 1, subject, reuse = true } = {}) {
  const request = { time_limit: seconds, depth_limit: depth, num_moves_to_return: lines };
  return { ...positionTerms(request, start, reuse), subject: subject ?? randomUUID() };
}

const finding = (result, seconds = 1, depth = 10) => ({
  result,
  seconds,
  covers: { seconds, depth },
});

describe.for(STORAGE_KINDS)("on %s", (kind) => {
  let database;
  let recorder;
  let queue;

  const openQueue = (options) =>
    Queue.open(database, { engine: "ours", recorder, leaseMs: 600_000, ...options });

  beforeEach(async (context) => {
    if (!database) {
      database = await openDatabase(await newStorage(kind, context), ignore);
      recorder = new Recorder(
        Object.assign(new Metrics(database), { publishSoon: ignore }),
        ignore,
      );
      queue = await openQueue();
    }
    await database.query("truncate tabiya_jobs, tabiya_batches, tabiya_receipts");
  });

  afterAll(() => database?.close());

  async function add({ count = 1, lane = "ann", on = queue, ...job } = {}) {
    const jobs = Array.from({ length: count }, () => ({ ...terms(job), id: randomUUID(), lane }));
    await on.add(jobs);
    return jobs.map(({ id }) => id);
  }

  const lapse = () =>
    database.query(
      "update tabiya_jobs set lease_until = now() - interval '1 second' where state = 'running'",
    );
  const becomes = (id, job) => eventually(async () => expect(await queue.read(id)).toEqual(job));
  const statuses = (ids) => Promise.all(ids.map(async (id) => (await queue.read(id))?.status));

  async function serveNext() {
    const claim = await queue.claim();
    await queue.finish(claim, finding([]));
    return claim.id;
  }

  function startWorker(analyze, on = queue) {
    const hire = () => ({
      suspend: ignore,
      resume: ignore,
      prepare: ignore,
      close: ignore,
      analyze,
    });
    const worker = new Worker(on, 1, hire, ignore);
    onTestFinished(() => worker.stop());
    return worker;
  }

  describe("leases", () => {
    test("one client's jobs are claimed oldest first, and each once", async () => {
      const ids = await add({ count: 20 });
      expect([(await queue.claim()).id, (await queue.claim()).id]).toEqual(ids.slice(0, 2));
      const claims = await Promise.all(ids.map(() => queue.claim()));
      expect(claims.flatMap((claim) => claim?.id ?? []).sort()).toEqual(ids.slice(2).sort());
    });

    test("a lapsed lease is taken over, and can then change nothing", async () => {
      const [id] = await add();
      const old = await queue.claim();
      await lapse();
      const fresh = await queue.claim();
      expect([
        await queue.renew(old),
        await queue.handBack(old),
        await queue.finish(fresh, finding(["new"])),
        await queue.finish(old, finding(["old"])),
      ]).toEqual([false, false, true, false]);
      expect([await queue.cancel([id]), await queue.read(id)]).toEqual([
        0,
        { status: "done", result: ["new"] },
      ]);
    });

    test("a job that keeps failing ends as failed, with the reason", async () => {
      let attempts = 0;
      startWorker(() => Promise.reject(new Error(`it's attempt ${++attempts}`)));
      await becomes((await add())[0], { status: "failed", error: `it's attempt ${MAX_ATTEMPTS}` });
    });

    test("so does one whose workers keep dying", async () => {
      const [id] = await add();
      for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) await queue.claim().then(lapse);
      startWorker(async () => finding([]));
      await becomes(id, { status: "failed", error: expect.stringContaining("stopped answering") });
    });

    test("a worker renews its lease, and hands its job back when stopped", async () => {
      const leaseOf = async () =>
        (await database.query("select lease_until::text from tabiya_jobs"))[0].lease_until;
      const untilAborted = (_, signal) =>
        new Promise((resolve) => signal.addEventListener("abort", resolve));
      await add();
      const worker = startWorker(untilAborted, await openQueue({ leaseMs: 1000 }));
      const leases = new Set();
      await eventually(async () => expect(leases.add(await leaseOf()).size).toBeGreaterThan(2));
      await worker.stop();
      expect((await queue.claim()).attempts).toBe(1);
    });

    test("a call that fails changes nothing, and the next one works", async () => {
      await expect(queue.cancel(["no id"])).rejects.toThrow("uuid");
      const job = { ...terms(), id: randomUUID(), lane: "Zoë's" };
      await expect(queue.add([job, job])).rejects.toMatchObject({ code: "23505" });
      await queue.add([job]);
      expect([await serveNext(), await queue.cancel([])]).toEqual([job.id, 0]);
    });

    test("new work is announced, and a pooler is known for one", async () => {
      const heard = new Promise((resolve) =>
        onTestFinished(queue.news.onWork(() => resolve("work"))),
      );
      await add();
      expect([await heard, queue.news.isLive]).toEqual(["work", kind !== "PgBouncer"]);
    });
  });

  describe("fairness", () => {
    test("clients take turns, however many jobs one has sent", async () => {
      const flood = await add({ count: 1000 });
      await serveNext();
      await queue.claim();
      const others = await add({ count: 2, lane: "bob" });
      const order = [await serveNext(), await serveNext(), await serveNext(), await serveNext()];
      expect(order).toEqual([others[0], flood[2], others[1], flood[3]]);
    });

    test("clients that always come back cannot keep a longer job waiting for ever", async () => {
      await add({ lane: "bob", seconds: 0.2 });
      const [longer] = await add({ seconds: 1 });
      const order = [];
      for (let round = 0; round < 12; round++) {
        await add({ lane: `client ${round}`, seconds: 0.2 });
        order.push(await serveNext());
      }
      expect(order).toContain(longer);
    });

    test("a worker with a long job in hand takes shorter ones, but no other long one", async () => {
      const long = await add({ count: 4, seconds: 900 });
      const started = [];
      startWorker(({ time_limit, depth_limit }, signal) => {
        started.push(depth_limit ?? time_limit);
        if (time_limit < 900 || depth_limit) return Promise.resolve(finding([]));
        return new Promise((resolve) => signal.addEventListener("abort", resolve));
      });
      await eventually(() => expect(started).toEqual([900]));
      for (const job of [{ seconds: 0.3 }, { seconds: 60 }, { seconds: 900, depth: 8 }])
        await becomes((await add(job))[0], { status: "done", result: [] });
      expect(started).toEqual([900, 0.3, 60, 8]);
      await queue.cancel([long[0]]);
      await eventually(() => expect(started).toEqual([900, 0.3, 60, 8, 900]));
    });
  });

  describe("stored results", () => {
    const subject = randomUUID();

    test.for([
      [{ seconds: 5, lines: 2 }, ["a", "b"]],
      [{ seconds: 1 }, ["a"]],
      [{ seconds: 60, depth: 12 }, ["a"]],
      [{ seconds: 5, depth: 30 }, ["a"]],
      [{ seconds: 6 }],
      [{ seconds: 6, depth: 13 }],
      [{ lines: 3 }],
      [{ reuse: false }],
      [{ subject: randomUUID() }],
    ])("two lines to depth 12 in 5 seconds, asked for %j", async ([job, result]) => {
      await add({ subject, seconds: 5, lines: 2 });
      const claim = await queue.claim();
      const [waiting] = await add({ subject, ...job });
      await queue.finish(claim, finding(["a", "b"], 5, 12));
      const [later] = await add({ subject, ...job });
      const expected = result ? { status: "done", result } : { status: "pending" };
      expect([await queue.read(waiting), await queue.read(later)]).toEqual([expected, expected]);
    });

    test("another engine's result is not used, and a worker uses its own", async () => {
      await add({ subject });
      await serveNext();
      const ids = await add({ subject, on: await openQueue({ engine: "theirs" }) });
      expect(await statuses(ids)).toEqual(["pending"]);
      expect([await queue.claim(), await statuses(ids)]).toEqual([undefined, ["done"]]);
    });

    test("equal jobs share one search and its progress, however many workers reach for them", async () => {
      const ids = await add({ subject, count: 8 });
      const claims = (await Promise.all(ids.map(() => queue.claim()))).filter(Boolean);
      expect(claims).toHaveLength(1);
      await queue.renew(claims[0], ["so far"]);
      expect((await queue.readWithProgress(ids[7])).progress).toEqual(["so far"]);
      const [apart] = await add({ subject, reuse: false });
      expect((await queue.claim()).id).toBe(apart);
      await queue.finish(claims[0], finding([]));
      expect(await statuses([...ids, apart])).toEqual([...ids.map(() => "done"), "pending"]);
    });

    test("a shared search outlives the job that started it, but not the last that wants it", async () => {
      const ids = await add({ subject, count: 3 });
      const claim = await queue.claim();
      await queue.claim();
      await queue.cancel([ids[0]]);
      expect([await queue.renew(claim), await queue.claim()]).toEqual([true, undefined]);
      await queue.finish(claim, finding([]));
      expect(await statuses(ids)).toEqual(["cancelled", "done", "done"]);

      const others = await add({ subject: randomUUID(), count: 3 });
      const unwanted = await queue.claim();
      expect([await queue.cancel(others), await queue.renew(unwanted)]).toEqual([3, false]);
    });

    test("senders, workers and cancellations that race over equal jobs leave none behind", async () => {
      const subjects = [subject, randomUUID()];
      const [kept, dropped] = [[], []];
      let isSending = true;
      async function send(lane) {
        for (let round = 0; round < 15; round++) {
          const [first, ...rest] = await add({ subject: subjects[round % 2], lane, count: 3 });
          await queue.cancel([first]);
          dropped.push(first);
          kept.push(...rest);
        }
      }
      async function work() {
        for (let round = 0; ; round++) {
          const wasSending = isSending;
          const claim = await queue.claim();
          if (!claim && !wasSending) return;
          // A result that covers nothing wakes its twins without answering them.
          if (claim && round % 3 === 0) await queue.handBack(claim);
          else if (claim) await queue.finish(claim, finding([], 0, 0));
        }
      }
      const working = Promise.all([work(), work(), work()]);
      await Promise.all(["ann", "bob"].map(send));
      isSending = false;
      await working;
      expect(new Set(await statuses(kept))).toEqual(new Set(["done"]));
      expect(await statuses(dropped)).not.toContain("pending");
    });

    test("when a shared search fails for good, the others get their own attempts", async () => {
      const ids = await add({ subject, count: 2 });
      const claim = await queue.claim();
      expect(await queue.claim()).toBeUndefined();
      await queue.fail({ ...claim, attempts: MAX_ATTEMPTS }, "broken");
      expect(await queue.claim()).toMatchObject({ id: ids[1], attempts: 1 });
    });
  });

  describe("intake", () => {
    const ann = { client: "ann" };

    test("jobs that workers have taken leave room for more, however fast they come", async () => {
      const intake = new Intake(queue, 1);
      for (let index = 0; index < 10; index++) {
        const id = await intake.submit(terms(), ann);
        expect((await queue.claim()).id).toBe(id);
      }
      await intake.submit(terms(), ann);
      await expect(intake.submit(terms(), ann)).rejects.toThrow(QueueFull);
    });

    test("a batch that does not fit stores nothing, and a retry needs no room", async () => {
      const intake = new Intake(queue, 3);
      const [batch, sender] = [[terms(), terms()], { ...ann, key: randomUUID() }];
      const id = await intake.submitBatch(batch, sender);
      await expect(intake.submitBatch(batch, ann)).rejects.toThrow("room for only 1");
      expect([await intake.submitBatch(batch, sender), (await queue.figures()).queued]).toEqual([
        id,
        2,
      ]);
    });

    test("retries that race through two servers make one job, and spoil no other", async () => {
      const servers = [new Intake(queue, 100), new Intake(queue, 100)];
      const [job, key] = [terms(), randomUUID()];
      const ids = await Promise.all(
        [...servers, ...servers].flatMap((intake) => [
          intake.submit(job, { ...ann, key }),
          intake.submit(job, { ...ann, key: randomUUID() }),
        ]),
      );
      expect([new Set(ids).size, (await queue.figures()).queued]).toEqual([5, 5]);
    });

    test("a client's single job passes its own batch", async () => {
      const intake = new Intake(queue, 100);
      await intake.submitBatch([terms(), terms(), terms()], ann);
      const id = await intake.submit(terms(), ann);
      expect([await serveNext(), await serveNext()]).toContain(id);
    });
  });

  describe("old jobs", () => {
    const age = () =>
      database.query(
        `with batches as (update tabiya_batches set created_at = now() - interval '9 days')
        update tabiya_jobs set created_at = now() - interval '9 days', finished_at = finished_at - interval '3 days'`,
      );

    test("only what ended long enough ago is removed", async () => {
      const ids = await add({ count: 3 });
      await queue.cancel([ids[0]]).then(age);
      await queue.cancel([ids[1]]);
      expect([await prune(database, 2), await statuses(ids)]).toEqual([
        1,
        [undefined, "cancelled", "pending"],
      ]);
    });

    test("a batch goes whole, and frees its key", async () => {
      const key = randomUUID();
      const id = await new Intake(queue, 9).submitBatch([terms(), terms()], { client: "ann", key });
      const ids = await batchJobIds(database, id);
      await queue.cancel([ids[0]]).then(age);
      expect(await prune(database, 2)).toBe(0);
      await queue.cancel(ids).then(age);
      expect([
        await prune(database, 2),
        await batchStatus(database, id),
        await queue.receiptFor(key),
      ]).toEqual([2, undefined, undefined]);
    });

    if (kind !== "PGlite") return;

    test("the embedded database gives their space back by itself", async () => {
      const size = async () =>
        (await database.query("select pg_table_size('tabiya_jobs')::integer as bytes"))[0].bytes;
      await database.query(
        `insert into tabiya_jobs (id, request, state, finished_at)
        select gen_random_uuid(), to_jsonb(repeat('x', 1800)), 'done', now() - interval '3 days' from generate_series(1, 8000)`,
      );
      const full = await size();
      await database.query("delete from tabiya_jobs");
      await database.query("select pg_logical_emit_message(true, 'filler', repeat('x', 13 << 20))");
      await eventually(async () => expect(await size()).toBeLessThan(full / 10));
    });
  });
});
