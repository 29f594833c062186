// Real processes, killed and restarted.
import { START_FEN } from "tabiya";
import { expect, test } from "vitest";
import { runSql } from "../../scripts/postgres.js";
import { tempFolder } from "../support/files.js";
import { Api, eventually, launch, MATE_IN_TWO, usePostgres } from "../support/service.js";

const postgres = usePostgres();
const serve = (...args) => launch("serve", "--port", "0", ...args);
const isRunning = (api) =>
  eventually(async () => expect((await api.get("/queue")).running).toBe(1));

test("an embedded folder takes one process, and survives kill -9", async () => {
  const data = tempFolder();
  const first = serve("--data", data);
  const before = new Api(await first.started);
  await expect(serve("--data", data).started).rejects.toThrow("Another process is using");
  const done = await before.submit({ fen: MATE_IN_TWO });
  const result = await before.ended(done);
  const interrupted = await before.submit({ fen: START_FEN, time_limit: 1 });
  await first.stop("SIGKILL");
  const second = serve("--data", data);
  const after = new Api(await second.started);
  expect(await after.ended(done)).toEqual(result);
  expect((await after.ended(interrupted)).status).toBe("done");
  expect(await second.stop()).toBe(0);
});

test("SIGTERM hands the job back, and answers whoever was waiting", async (context) => {
  const url = await (await postgres(context)).newDatabase();
  const service = serve("--database-url", url);
  const api = new Api(await service.started);
  const waiting = api.call("POST", "/analyze?wait=true", { fen: START_FEN, time_limit: 3600 });
  await isRunning(api);
  expect(await service.stop()).toBe(0);
  expect(await waiting).toMatchObject({ status: 202, body: { status: "pending" } });
  expect(await runSql(url, "select state, attempts from tabiya_jobs")).toEqual([
    { state: "queued", attempts: 0 },
  ]);
});

test("a thousand jobs get one result each, through killed workers and a database crash", {
  timeout: 300_000,
}, async (context) => {
  const server = await postgres(context);
  const url = await server.newDatabase();
  const startWorker = () => launch("worker", "--database-url", url, "--hash", "1");
  // They start together on an empty database, so their migrations race.
  const workers = [startWorker(), startWorker(), startWorker()];
  const api = new Api(await serve("--database-url", url, "--workers", "0").started);
  await Promise.all(workers.map(({ started }) => started));
  await runSql(
    url,
    `create table writes (id uuid);
    create function note_write() returns trigger language plpgsql as 'begin insert into writes values (new.id); return new; end';
    create trigger note_write after update of result on tabiya_jobs for each row execute function note_write()`,
  );

  const ids = [];
  const submit = async (count, limits = { depth_limit: 5 }) => {
    for (let left = count; left > 0; left--)
      ids.push(await api.submit({ fen: START_FEN, reuse: false, ...limits }));
  };
  for (let round = 0; round < 4; round++) {
    // Slow jobs make sure that the worker is killed with one in hand.
    await submit(3, { time_limit: 1 });
    await eventually(async () => expect(await api.get("/queue")).toMatchObject({ queued: 0 }));
    await workers[round].stop("SIGKILL");
    workers.push(startWorker());
    await submit(247);
    if (round !== 1) continue;
    await server.crash();
    const refused = await api.call("POST", "/analyze", { fen: START_FEN });
    expect([
      refused.status,
      refused.headers.has("retry-after"),
      (await api.call("GET", "/health")).status,
    ]).toEqual([503, true, 503]);
    await server.start();
  }

  await eventually(async () =>
    expect(await api.get("/queue")).toMatchObject({ queued: 0, running: 0 }),
  );
  const rows = await runSql(
    url,
    "select id, state, attempts, (select count(*)::integer from writes where writes.id = job.id) as writes from tabiya_jobs job",
  );
  expect(ids).toHaveLength(1000);
  expect(rows.map(({ id, state, writes }) => `${id} ${state} ${writes}`).sort()).toEqual(
    ids.map((id) => `${id} done 1`).sort(),
  );
  expect(rows.some(({ attempts }) => attempts > 1)).toBe(true);
  // The server has no worker of its own, so it has this from the others.
  await eventually(async () =>
    expect((await api.metrics()).tabiya_retries_total).toBeGreaterThan(0),
  );
});
