// The service on a real PostgreSQL with its default, durable settings, over loopback.
import { Agent, request } from "node:http";
import { START_FEN } from "../../src/notation/fen.js";
import { PostgresDatabase } from "../../src/service/db/postgres.js";
import { Queue } from "../../src/service/queue.js";
import { findPostgres, runSql, TemporaryPostgres } from "../postgres.js";
import { ServiceProcess } from "../service-process.js";
import { median, ratio, timed, whole } from "./measure.js";

const CLIENTS = 32;
const SUBMISSIONS = 10_000;
const CLAIMS = 500;
/** Needs no search, so all of its time is the queue's. */
const CHECKMATED = "R6k/8/6K1/8/8/8/8/8 b - - 0 1";

const agent = new Agent({ keepAlive: true });

function call(url: string, body?: object): Promise<{ id: string }> {
  return new Promise((resolve, reject) => {
    const options = body
      ? { agent, method: "POST", headers: { "content-type": "application/json" } }
      : { agent };
    request(url, options, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      if (response.statusCode === 200) resolve(JSON.parse(text));
      else reject(new Error(`${response.statusCode}: ${text}`));
    })
      .on("error", reject)
      .end(JSON.stringify(body));
  });
}

/** The time of each of `count` runs of `work`, shared among `clients` at once. */
async function latencies(
  count: number,
  clients: number,
  work: () => Promise<unknown>,
): Promise<number[]> {
  const times: number[] = [];
  let started = 0;
  const client = async () => {
    while (started++ < count) times.push(await timed(work));
  };
  await Promise.all(Array.from({ length: clients }, client));
  return times.sort((a, b) => a - b);
}

const p99 = (sorted: number[]) => sorted[Math.floor(sorted.length * 0.99)].toFixed(1);

async function withService(
  databaseUrl: string,
  workers: number,
  work: (url: string) => Promise<void>,
): Promise<void> {
  const service = new ServiceProcess([
    "serve",
    "--port",
    "0",
    "--workers",
    String(workers),
    "--database-url",
    databaseUrl,
  ]);
  await service.started.then(work).finally(() => service.stop());
}

async function submissions(url: string): Promise<void> {
  const rate = async (work: () => Promise<unknown>) =>
    (SUBMISSIONS / (await timed(() => latencies(SUBMISSIONS, CLIENTS, work)))) * 1000;
  const posts = await rate(() => call(`${url}/analyze`, { fen: START_FEN }));
  const pings = await rate(() => call(`${url}/health`));
  console.log(
    `  ${whole(posts)} submissions a second from ${CLIENTS} clients: ${ratio(posts, pings)} a bare "select 1" route`,
  );
}

async function overheadAndReads(url: string): Promise<void> {
  const times = await latencies(300, 1, () =>
    call(`${url}/analyze?wait=true`, { fen: CHECKMATED }),
  );
  console.log(
    `  a job with no search, from POST to answer: ${median(times).toFixed(1)} ms, p99 ${p99(times)} ms`,
  );
  const jobs = await Promise.all(
    [1, 2].map(() => call(`${url}/analyze`, { fen: START_FEN, time_limit: 600 })),
  );
  const reads = await latencies(5000, 8, () => call(`${url}/analysis?id=${jobs[0].id}`));
  console.log(
    `  GET from 8 clients while two workers search: ${median(reads).toFixed(1)} ms, p99 ${p99(reads)} ms`,
  );
}

/** Claims from two queues in turn, of which one has a million finished rows. */
async function claims(urls: string[]): Promise<void> {
  for (const url of urls) await withService(url, 0, async () => {});
  await runSql(
    urls[1],
    `insert into tabiya_jobs (id, request, state, result, finished_at)
    select gen_random_uuid(), '{}', 'done', '[]', now() from generate_series(1, 1000000)`,
  );
  await runSql(urls[1], "checkpoint");
  const databases = urls.map((url) => new PostgresDatabase(url));
  const queues = await Promise.all(databases.map((database) => Queue.open(database, 600_000)));
  const job = { fen: START_FEN, moves: [], chess960: false, num_moves_to_return: 1, time_limit: 1 };
  for (const queue of queues) await queue.add(Array(CLAIMS).fill(job));
  const times: number[][] = [[], []];
  for (let round = 0; round < CLAIMS * 2; round++) {
    const queue = queues[round % 2];
    const started = performance.now();
    const claim = await queue.claim();
    times[round % 2].push(performance.now() - started);
    if (claim) await queue.finish(claim, []);
  }
  await Promise.all(databases.map((database) => database.close()));
  const [none, million] = times.map(median);
  console.log(
    `  a claim: ${none.toFixed(2)} ms with no finished rows, and ${ratio(million, none)} that with a million`,
  );
}

export async function service(): Promise<void> {
  const programs = findPostgres();
  if (!programs)
    return console.log("  PostgreSQL is absent: install it, or set INITDB to the path of initdb");
  const postgres = await TemporaryPostgres.create(programs);
  try {
    await withService(await postgres.newDatabase(), 0, submissions);
    await withService(await postgres.newDatabase(), 2, overheadAndReads);
    await claims([await postgres.newDatabase(), await postgres.newDatabase()]);
  } finally {
    agent.destroy();
    await postgres.destroy();
  }
}
