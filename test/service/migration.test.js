// What 0.1.0 stored opens whole, and who may bring it up to date.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { START_FEN } from "tabiya";
import { expect, onTestFinished, test } from "vitest";
import { FIRST_RELEASE, loadFirstRelease } from "../../scripts/first-release.js";
import { runSql } from "../../scripts/postgres.js";
import { migrate } from "../../src/service/db/migrate.js";
import { MIGRATIONS } from "../../src/service/db/migrations.js";
import { openDatabase } from "../../src/service/db/open.js";
import { fixture, ROOT, tempFolder } from "../support/files.js";
import { skip } from "../support/needs.js";
import { tabiya } from "../support/processes.js";
import { Api, launch, MATE_IN_TWO, usePostgres } from "../support/service.js";

const postgres = usePostgres();
const ignore = () => {};
const serve = (...args) => launch("serve", "--port", "0", "--workers", "1", ...args);

test("a folder that 0.1.0 wrote opens whole, and its jobs are run", async (context) => {
  const [checkout, data] = [tempFolder(), tempFolder()];
  const archive = spawnSync("git", ["archive", FIRST_RELEASE, "src/service", "src/board"], {
    cwd: ROOT,
  });
  if (archive.status !== 0) skip(context, `this checkout lacks the commit ${FIRST_RELEASE}`);
  spawnSync("tar", ["x"], { cwd: checkout, input: archive.stdout });
  const old = await loadFirstRelease(checkout);
  const database = await old.openDatabase({ data }, ignore);
  const queue = await old.Queue.open(database, 1);
  const job = {
    fen: MATE_IN_TWO,
    moves: [],
    chess960: false,
    num_moves_to_return: 1,
    time_limit: 60,
  };
  const [done, ...open] = await queue.add([job, job, job]);
  const result = [{ centipawn_score: 7, mate_score: null, pv: ["c2c1"], depth: 1 }];
  await queue.finish(await queue.claim(), result);
  await queue.claim();
  await database.close();

  const api = new Api(await serve("--data", data).started);
  expect(await api.ended(done)).toEqual({ status: "done", result });
  for (const id of open) expect((await api.ended(id)).result[0].mate_score).toBe(-2);
  // The old result is another engine's.
  expect((await api.analyze(job))[0].mate_score).toBe(-2);
});

test("a server's database of 0.1.0 is migrated by its owner, and then run by a plain role", async (context) => {
  const owner = await (await postgres(context)).newDatabase();
  const plain = owner.replace("tabiya@", "plain@");
  await runSql(owner, readFileSync(fixture("database-v1.sql"), "utf8"));
  await runSql(
    owner,
    `create role plain login; revoke create on schema public from public;
    alter default privileges revoke execute on functions from public;
    grant select, insert, update, delete on all tables in schema public to plain`,
  );
  const jobs = await runSql(owner, "select id, state, request, result from tabiya_jobs");
  expect(new Set(jobs.map(({ state }) => state))).toEqual(
    new Set(["done", "cancelled", "running", "queued"]),
  );
  await expect(serve("--database-url", plain).started).rejects.toThrow(
    /version 1 of 2.*tabiya migrate/,
  );
  expect(tabiya(["migrate", "--database-url", owner])).toMatchObject({
    status: 0,
    stdout: "The database is at version 2\n",
    stderr: "Migrated the database from version 1 to 2\n",
  });
  // Its lease ends by the clock of the day that it was dumped.
  await runSql(owner, "update tabiya_jobs set lease_until = now() where state = 'running'");

  const api = new Api(await serve("--database-url", plain, "--keep-days", "100000").started);
  for (const { id, state, request, result } of jobs) {
    const job = await api.ended(id);
    if (state === "cancelled") expect(job).toEqual({ status: "cancelled" });
    else if (state === "done") expect(job).toEqual({ status: "done", result });
    else expect(job.result).toHaveLength(request.num_moves_to_return);
  }
  const batch = { positions: [START_FEN], depth_limit: 5 };
  const { body } = await api.with({ "idempotency-key": "k" }).call("POST", "/batch?wait", batch);
  expect([body.status, (await api.metrics()).tabiya_retries_total]).toEqual(["done", 1]);

  await runSql(owner, "revoke insert on tabiya_batches from plain");
  await expect(serve("--database-url", plain).started).rejects.toThrow(
    "needs grants: insert on tabiya_batches",
  );
});

test("a failed migration leaves no trace, and a database from the future is refused", async (context) => {
  const databaseUrl = await (await postgres(context)).newDatabase();
  const database = await openDatabase({ databaseUrl }, ignore);
  onTestFinished(() => database.close());
  const broken = [...MIGRATIONS, ["create table half (a integer)", "nonsense"]];
  await expect(migrate(database, broken)).rejects.toThrow("syntax");
  expect(await database.query("select to_regclass('half') as found")).toEqual([{ found: null }]);
  await expect(migrate(database, [])).rejects.toThrow("Upgrade Tabiya");
});
