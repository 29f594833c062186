// What the service's benchmarks share.
import { mkdtempSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { DatabaseOptions } from "../../../src/service/db/database.js";
import { findPostgres, TemporaryPostgres } from "../../postgres.js";
import { ServiceProcess } from "../../service-process.js";
import { timed } from "../measure.js";

const agent = new Agent({ keepAlive: true });

export const seconds = (milliseconds: number) => `${(milliseconds / 1000).toFixed(2)} s`;

export function post<T>(url: string, body: object, client = "ann"): Promise<T> {
  const headers = { "content-type": "application/json", "x-client-id": client };
  return new Promise((resolve, reject) => {
    request(url, { agent, method: "POST", headers }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      if (response.statusCode === 200) resolve(JSON.parse(text));
      else reject(new Error(`${response.statusCode}: ${text}`));
    })
      .on("error", reject)
      .end(JSON.stringify(body));
  });
}

/** How long `clients` at once take to do `work` `count` times in all. */
export function timeMany(
  count: number,
  clients: number,
  work: () => Promise<unknown>,
): Promise<number> {
  let started = 0;
  const client = async () => {
    while (started++ < count) await work();
  };
  return timed(() => Promise.all(Array.from({ length: clients }, client)));
}

let positions = 0;

/** One of 3,200 positions in turn, so that no stored result answers it. `kings` is the top three ranks. */
function nextPosition(kings: string): string {
  const index = positions++;
  const [file, rank] = [index % 8, (index >> 3) % 4];
  const ranks = ["8", "8", "8", "8"].with(rank, `${file || ""}P${7 - file || ""}`);
  return `${kings}/${ranks.join("/")}/8 b - - ${(index >> 5) % 100} 60`;
}

/** Needs no search, so all of its time is the queue's. */
export const nextCheckmate = () => nextPosition("R6k/8/6K1");
export const nextEnding = () => nextPosition("rnb4k/pp4pp/NRBK4");

export const serve = ({ databaseUrl, data }: DatabaseOptions, executable?: string) =>
  new ServiceProcess(
    [
      ..."serve --port 0 --workers 1".split(" "),
      ...(databaseUrl ? ["--database-url", databaseUrl] : ["--data", data]),
    ],
    executable,
  );

export async function withFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "tabiya-bench-"));
  await work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

/** A server with its default, durable settings. */
export async function withPostgres(
  work: (server: TemporaryPostgres) => Promise<void>,
): Promise<void> {
  const programs = findPostgres();
  if (!programs)
    throw new Error("PostgreSQL is absent: install it, or set INITDB to the path of initdb");
  const server = await TemporaryPostgres.create(programs);
  await work(server).finally(() => server.destroy());
}
