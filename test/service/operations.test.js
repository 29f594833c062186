// What an operator meets: ports, locks, shutdowns, passwords, certificates, poolers and tables.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { START_FEN } from "tabiya";
import { expect, onTestFinished, test } from "vitest";
import { findPgBouncer, TemporaryPgBouncer } from "../../scripts/pgbouncer.js";
import { freePort, runSql } from "../../scripts/postgres.js";
import { lockFolder } from "../../src/service/db/folder-lock.js";
import { openDatabase } from "../../src/service/db/open.js";
import { tempFolder } from "../support/files.js";
import { need, needProgram, sharedPath } from "../support/needs.js";
import { Api, eventually, launch, usePostgres } from "../support/service.js";

const postgres = usePostgres();
const guardedPostgres = usePostgres();
const serve = (...args) => launch("serve", "--port", "0", "--workers", "1", ...args);

async function behindPooler(context, databaseUrl) {
  const pooler = await TemporaryPgBouncer.create(
    need(context, findPgBouncer(), "PgBouncer"),
    databaseUrl,
  );
  onTestFinished(() => pooler.destroy());
  return pooler.url;
}

/** What a start says of a database: "opened", or its error. */
const opening = (databaseUrl) =>
  openDatabase({ databaseUrl }, () => {}).then(
    (database) => database.close().then(() => "opened"),
    (error) => error.message,
  );

test("a port in use is named before the database is touched", async () => {
  const squatter = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => squatter.close());
  await once(squatter, "listening");
  const { port } = squatter.address();
  const data = join(tempFolder(), "data");
  const service = launch("serve", "--port", String(port), "--data", data);
  await expect(service.started).rejects.toThrow(new RegExp(`Port ${port} is in use.*--port`));
  expect([await service.exited, existsSync(data)]).toEqual([1, false]);
});

test("connections that say nothing, or stop halfway, do not spoil a shutdown", async (context) => {
  const service = serve("--database-url", await (await postgres(context)).newDatabase());
  const url = new URL(await service.started);
  const halfBody =
    "POST /analyze HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n{";
  for (const text of ["", "GET /hea", halfBody]) {
    const socket = connect(url.port, url.hostname).on("error", () => {});
    onTestFinished(() => socket.destroy());
    await once(socket, "connect");
    socket.write(text);
  }
  await new Api(url.origin).get("/health");
  expect(await service.stop()).toBe(0);
});

test("a signal ends the wait for a database", async () => {
  const service = serve("--database-url", `postgres://tabiya@127.0.0.1:${await freePort()}/db`);
  await eventually(() => expect(service.log).toContain("Trying again"));
  expect(await service.stop()).toBe(0);
});

test("a user's file named lock is left alone, and the folder is locked all the same", async () => {
  const folder = tempFolder();
  writeFileSync(join(folder, "lock"), "mine");
  const unlock = await lockFolder(folder);
  await expect(lockFolder(folder)).rejects.toThrow("Another process is using");
  unlock();
  expect([readdirSync(folder), readFileSync(join(folder, "lock"), "utf8")]).toEqual([
    ["lock"],
    "mine",
  ]);
});

test("a refused password or certificate is named as that, without the password", async (context) => {
  const folder = tempFolder();
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(folder, name));
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost";
  execFileSync(
    needProgram(context, "openssl"),
    [...request.split(" "), "-keyout", key, "-out", certificate],
    { stdio: "ignore" },
  );
  const server = await guardedPostgres(context);
  const url = await server.newDatabase();
  const as = (password, query = "") => url.replace("@", `:${password}@`) + query;
  expect(await opening(as("hunter2", "?sslmode=verify-full"))).toMatch(/does not support SSL/);
  await runSql(url, "alter role tabiya password 'hunter2'");
  await server.reconfigure({
    "pg_hba.conf": "host all all 127.0.0.1/32 scram-sha-256",
    "server.key": readFileSync(key, "utf8"),
    "server.crt": readFileSync(certificate, "utf8"),
    "postgresql.auto.conf": "ssl = on",
  });
  const pooled = await behindPooler(context, as("hunter2"));
  const trusted = `?sslmode=verify-full&sslrootcert=${encodeURIComponent(certificate)}`;
  for (const [databaseUrl, message] of [
    [as("hunter2"), /^opened$/],
    [as("hunter2", trusted).replace("127.0.0.1", "localhost"), /^opened$/],
    [as("hunter3"), /refused the password/],
    [pooled.replace("hunter2", "hunter3"), /refused the password/],
    [url, /wants a password/],
    [as("hunter2", "?sslmode=verify-full"), /certificate was refused: self.signed/],
    [as("hunter2", `${trusted}.gone`), /Cannot read a file/],
    ...["/", "#", "?"].map((mark) => [as(`12${mark}hunter`), /URL is malformed/]),
  ]) {
    const said = await opening(databaseUrl);
    expect(said).toMatch(message);
    expect(said).not.toContain("hunter");
  }
});

test("behind a pooler, jobs and cancellations reach a worker in another process", async (context) => {
  const url = await behindPooler(context, await (await postgres(context)).newDatabase());
  const worker = launch("worker", "--database-url", url);
  const api = new Api(
    await launch("serve", "--port", "0", "--workers", "0", "--database-url", url).started,
  );
  const endless = await api.submit({ fen: START_FEN, time_limit: 3600 });
  const next = api.analyze({ fen: "R6k/8/6K1/8/8/8/8/8 b - - 0 1", time_limit: 3600 });
  await eventually(async () =>
    expect(await api.get("/queue")).toMatchObject({ running: 1, queued: 1 }),
  );
  await api.call("DELETE", `/analysis?id=${endless}`);
  expect(await next).toMatchObject([{ outcome: "checkmate" }]);
  expect([worker.log.includes("connection pooler"), await worker.stop()]).toEqual([true, 0]);
});

test("results found with tablebases are kept apart from those found without", async (context) => {
  const tables = sharedPath(context, "syzygy/3-4");
  const database = ["--database-url", await (await postgres(context)).newDatabase()];
  const job = { fen: "8/8/8/4k3/8/8/8/KBN5 w - - 0 1", depth_limit: 5 };
  const lines = [];
  for (const syzygy of [join(tables, "absent"), tables]) {
    const service = serve(...database, "--syzygy", syzygy);
    lines.push(...(await new Api(await service.started).analyze(job)));
    await service.stop();
    expect(service.log.match(/Skipping/g)?.length).toBe(syzygy === tables ? undefined : 1);
  }
  expect(lines.map(({ tablebase }) => tablebase)).toEqual([undefined, true]);
});
