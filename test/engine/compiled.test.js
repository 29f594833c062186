// The engine runs its search as Wasm. Here the same source runs as it is written, as the oracle.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BENCH_POSITIONS } from "../../src/engine/bench-positions.js";
import { makeTask, resolveRoot } from "../../src/engine/request.js";
import { Signals } from "../../src/engine/signals.js";
import { ThreadHost } from "../../src/engine/thread-host.js";
import { loadNetwork } from "../../src/eval/accumulators.js";
import { parseNetwork } from "../../src/eval/network.js";
import { attachTable } from "../../src/search/buckets.js";
import { forgetGames, runSearch } from "../../src/search/deepening.js";
import { refuseMemory, start } from "../support/engine.js";
import { ROOT } from "../support/files.js";
import { standardGames } from "../support/games.js";

loadNetwork(parseNetwork(readFileSync(`${ROOT}/src/eval/tabiya.nnue`)));

async function expectSameTree(engine, request, hash = 1) {
  const task = { ...makeTask(request, resolveRoot(request)), generation: 1 };
  if (task.candidates.length === 0) return;
  attachTable(new ArrayBuffer(hash * 2 ** 20));
  forgetGames();
  const plain = runSearch(task, new ThreadHost(new Signals(), { index: 0, threads: 1 }));
  await engine.newGame();
  expect((await engine.analyze(request)).nodes).toBe(plain.nodes);
}

test("the compiled search visits as many nodes as its source", async () => {
  const engine = start({ hash: 1 });
  const endings = ["8/8/8/4k3/8/8/8/KBN5 w - -", "8/8/4k3/8/8/2R5/1P6/K5r1 w - - 92 80"];
  for (const fen of [...BENCH_POSITIONS, ...endings])
    await expectSameTree(engine, { fen, depth: 8 });
  await fc.assert(
    fc.asyncProperty(standardGames, (game) =>
      expectSameTree(engine, { fen: game.fen(), depth: 5 }),
    ),
    { numRuns: 30 },
  );
});

test("it does so too as the table grows out of the thread's own room, and shrinks back", async () => {
  const engine = start();
  for (const hash of [64, 65, 3, 1]) {
    await engine.configure({ hash });
    await expectSameTree(engine, { fen: BENCH_POSITIONS[1], depth: 13 }, hash);
  }
});

test("it does so too in a plain buffer, where Wasm memory is refused, and after one", async () => {
  const engine = start();
  const request = { fen: BENCH_POSITIONS[1], depth: 11 };
  const searchWith = async (hash) => {
    await engine.configure({ hash });
    await expectSameTree(engine, request, hash);
  };
  await searchWith(65);
  const refusal = refuseMemory(WebAssembly, "Memory");
  await searchWith(66);
  expect(refusal).toHaveBeenCalled();
  refusal.mockRestore();
  await searchWith(67);
});

test("a game of any length can be searched, and its last repetitions still count", async () => {
  const fen = "6nk/8/8/8/8/8/8/RK4N1 w - -";
  const shuffle = ["a1a2", "g8f6", "a2a1", "f6g8"];
  const engine = start();
  const scoreAfter = async (moves) =>
    (await engine.analyze({ fen, moves, depth: 6 })).lines[0].score.value;
  expect(await scoreAfter(["a1a2"])).toBeLessThan(0);
  for (const laps of [2, 10_000]) {
    const moves = Array(laps).fill(shuffle).flat();
    expect(await scoreAfter([...moves, "a1a2"])).toBe(0);
  }
});
