import { availableParallelism } from "node:os";
import type { Command } from "commander";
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

export function run(path: string, options: Options, command: Command): Promise<void> {
  const { movetime, depth, nodes, syzygy, hash, threads, encoding, out } = options;
  const jobs = options.jobs ?? Math.max(1, Math.floor(availableParallelism() / threads));
  // A review by depth or nodes is the same every time, but only on one thread.
  const sharesIdleCores =
    !depth && !nodes && !options.jobs && command.getOptionValueSource("threads") === "default";
  return writeOutput({ out, inputs: [path] }, async (output) => {
    const engines = new EnginePool(
      { jobs, sharesIdleCores },
      { hash, threads, syzygyPath: syzygy },
    );
    const annotator = new Annotator(path, { movetime, depth, nodes, syzygy }, engines, output);
    await annotator.run(readGames(path, { encoding })).finally(() => engines.close());
  });
}
