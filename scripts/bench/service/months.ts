// The embedded database's size and claim time over 100,000 jobs, of which the last few thousand are kept.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { openDatabase } from "../../../src/service/db/open.js";
import { prune } from "../../../src/service/queue/prune.js";
import { median, ratio, timed, whole } from "../measure.js";
import { withFolder } from "./harness.js";
import { openOwnQueue, RESULT, someJobs } from "./own-queue.js";

const JOBS = 100_000;
const AT_ONCE = 100;
const KEPT = 5000;
const REPORT_EVERY = 10_000;
const YARDSTICK_EVERY = 20;
const DAY_MS = 86_400_000;

const megabytesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).reduce(
    (sum, file) => sum + statSync(join(folder, file)).size / 2 ** 20,
    0,
  );

export const months = () =>
  withFolder(async (data) => {
    const database = await openDatabase({ data }, console.error);
    const queue = await openOwnQueue(database);
    const claimTimes: number[] = [];
    // A yardstick, so that a busy spell of the machine is not taken for a slower claim.
    const emptyTimes: number[] = [];
    let prunedAt = Date.now();
    for (let done = 1; done <= JOBS; done++) {
      if (done % AT_ONCE === 1) await queue.add(someJobs(AT_ONCE));
      const startedAt = performance.now();
      const claim = await queue.claim();
      claimTimes.push(performance.now() - startedAt);
      await queue.finish(claim as object, RESULT);
      if (done % YARDSTICK_EVERY === 0)
        emptyTimes.push(await timed(() => database.query("select 1")));
      if (done % KEPT === 0) {
        await prune(database, (Date.now() - prunedAt) / DAY_MS);
        prunedAt = Date.now();
      }
      if (done % REPORT_EVERY > 0) continue;
      const [claimMs, emptyMs] = [claimTimes, emptyTimes].map((times) => median(times.splice(0)));
      console.log(
        `  after ${whole(done)} jobs: ${whole(megabytesIn(data))} MB, a claim ${claimMs.toFixed(2)} ms, ${ratio(claimMs, emptyMs)} an empty query`,
      );
    }
    await queue.close();
  });
