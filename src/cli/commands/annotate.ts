import { availableParallelism } from "node:os";
import { Annotator, type Settings } from "../annotate/annotator.js";
import { EnginePool } from "../annotate/engine-pool.js";
import { readGames } from "../input.js";
import { writeOutput } from "../output/output.js";

interface Options extends Settings {
  hash: number;
  threads: number;
  jobs?: number;
  encoding?: string;
  out?: string;
}

export function run(path: string, options: Options): Promise<void> {
  const { movetime, depth, nodes, hash, threads, encoding, out } = options;
  const jobs = options.jobs ?? Math.max(1, Math.floor(availableParallelism() / threads));
  return writeOutput({ out, inputs: [path] }, async (output) => {
    const engines = new EnginePool(jobs, { hash, threads });
    const annotator = new Annotator(path, { movetime, depth, nodes }, engines, output);
    await annotator.run(readGames(path, { encoding })).finally(() => engines.close());
  });
}
