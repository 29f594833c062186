import { runBench } from "../../engine/bench.js";

export const run = (depth: number | undefined): Promise<void> => runBench(console.log, depth);
