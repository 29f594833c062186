// How long a quick job takes behind other work, with one worker.
import { setTimeout as sleep } from "node:timers/promises";
import { START_FEN } from "../../../src/notation/fen.js";
import type { DatabaseOptions } from "../../../src/service/db/database.js";
import { findPgBouncer, TemporaryPgBouncer } from "../../pgbouncer.js";
import { timed } from "../measure.js";
import { nextEnding, post, seconds, serve, withFolder, withPostgres } from "./harness.js";

async function measure(name: string, storage: DatabaseOptions): Promise<void> {
  const service = serve(storage);
  try {
    const url = await service.started;
    const job = (time_limit: number) => ({ fen: START_FEN, time_limit, reuse: false });
    const slowestOfThree = async (client: string) => {
      const ask = () => timed(() => post(`${url}/analyze?wait=true`, job(0.3), client));
      await sleep(1000);
      return seconds(Math.max(await ask(), await ask(), await ask()));
    };
    for (let count = 0; count < 4; count++) await post(`${url}/analyze`, job(900));
    const behindLong = await slowestOfThree("ann");
    const batch = {
      positions: Array.from({ length: 10_000 }, nextEnding),
      time_limit: 0.3,
      reuse: false,
    };
    const storing = seconds(await timed(() => post(`${url}/batch`, batch)));
    console.log(
      `  ${name}: 0.3 s behind four of 900 s: ${behindLong}; behind 10,000 more of 0.3 s: ${await slowestOfThree("bob")}; storing those: ${storing}`,
    );
  } finally {
    await service.stop();
  }
}

export async function fairness(): Promise<void> {
  await withFolder((data) => measure("embedded", { data }));
  await withPostgres(async (server) => {
    await measure("PostgreSQL", { data: "", databaseUrl: await server.newDatabase() });
    const program = findPgBouncer();
    if (!program) return console.log("  PgBouncer is absent");
    const pooler = await TemporaryPgBouncer.create(program, await server.newDatabase());
    await measure("PgBouncer", { data: "", databaseUrl: pooler.url }).finally(() =>
      pooler.destroy(),
    );
  });
}
