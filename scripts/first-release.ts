// The queue of 0.1.0, for the migration test and the benchmark.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "esbuild";
import type { AnalysisJob, ResultLine } from "../src/service/api-types.js";
import type { Database, DatabaseOptions, Log } from "../src/service/db/database.js";

export const FIRST_RELEASE = "b50443b";

interface OldQueue {
  add(requests: AnalysisJob[]): Promise<string[]>;
  claim(): Promise<object | undefined>;
  finish(claim: object, result: ResultLine[]): Promise<boolean>;
}

export interface FirstRelease {
  openDatabase(options: DatabaseOptions, log: Log): Promise<Database>;
  Queue: { open(database: Database, leaseMs: number): Promise<OldQueue> };
}

/** `checkout` needs only that release's src folder. */
export async function loadFirstRelease(checkout: string): Promise<FirstRelease> {
  const outfile = resolve("build/first-release.cjs");
  await build({
    stdin: {
      contents: 'export * from "./db/open.js"; export * from "./queue.js";',
      resolveDir: resolve(checkout, "src/service"),
    },
    outfile,
    bundle: true,
    platform: "node",
    packages: "external",
  });
  return createRequire(import.meta.url)(outfile);
}
