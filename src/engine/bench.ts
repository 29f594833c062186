import { BENCH_DEPTH, BENCH_POSITIONS } from "./bench-positions.js";
import { Engine } from "./engine.js";

/**
 * Searches fixed positions with default options, and prints "N nodes N nps" last. The node count
 * is the search's signature: it changes only when the search or the network does.
 */
export async function runBench(
  print: (line: string) => void,
  depth = BENCH_DEPTH,
  { signal, workerUrl }: { signal?: AbortSignal; workerUrl?: string | URL } = {},
) {
  signal?.throwIfAborted();
  const engine = new Engine({ workerUrl });
  let nodes = 0;
  let time = 0;
  try {
    for (const [index, fen] of BENCH_POSITIONS.entries()) {
      await engine.newGame();
      await engine.ready();
      const result = await engine.analyze({ fen, depth, signal });
      signal?.throwIfAborted();
      print(
        `Position ${index + 1}/${BENCH_POSITIONS.length}: ${result.bestMove}, ${result.nodes} nodes`,
      );
      nodes += result.nodes;
      time += result.time;
    }
  } finally {
    await engine.close();
  }
  print(`${nodes} nodes ${Math.round((nodes / time) * 1000)} nps`);
}
