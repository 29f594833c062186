// A thread that cannot start or dies is an error, and never a move.
import { spawnSync } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { TABIYA } from "../../scripts/programs.js";
import { start } from "../support/engine.js";
import { tempFile } from "../support/files.js";
import { expectLegal } from "../support/uci.js";

function watchWorkers() {
  const workers = [];
  const keep = (worker) => workers.push(worker);
  process.on("worker", keep);
  onTestFinished(() => process.off("worker", keep));
  return workers;
}

test.for([
  [1, 0],
  [2, 0],
  [2, 1],
])(
  "with %i threads, the death of thread %i rejects, and it is replaced",
  async ([threads, victim]) => {
    const workers = watchWorkers();
    const engine = start({ threads });
    const onProgress = () => void workers[victim].terminate();
    await expect(engine.analyze({ onProgress })).rejects.toThrow(/search thread died.*exited/);
    expect((await engine.analyze({ depth: 6 })).lines[0].depth).toBe(6);
    expect(workers).toHaveLength(threads + 1);
  },
);

test("a death between searches is only a warning", async () => {
  const workers = watchWorkers();
  const onWarning = vi.fn();
  const engine = start({ onWarning });
  await engine.evaluate();
  await workers[0].terminate();
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining("search thread died")]]);
  expect((await engine.analyze({ depth: 2 })).lines[0].depth).toBe(2);
});

test.for([
  ["is refused", "function () { throw new Error('no room'); }"],
  ["crashes", "function (_, options) { return new Worker('throw Error(`no room`)', options); }"],
])("when a new thread %s, UCI gives the cause and then a legal move", ([, standIn]) => {
  const preload = tempFile(
    "preload.cjs",
    `const threads = require("node:worker_threads"), { Worker } = threads; threads.Worker = ${standIn}`,
  );
  const { stdout } = spawnSync(process.execPath, ["--require", preload, TABIYA], {
    input: "go depth 5\n",
    encoding: "utf8",
  });
  const lines = stdout.trim().split("\n");
  expect(lines.slice(0, -1)).toEqual(["info string A search thread could not start: no room"]);
  expectLegal(lines);
});
