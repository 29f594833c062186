// The library changes nothing in the program that uses it.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.js";

const run = (script) =>
  JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT }));

test("V8's flags, the globals and the process's listeners stay as they were", () => {
  const [before, after] = run(`
    import { cachedDataVersionTag } from "node:v8";
    import { runInNewContext } from "node:vm";
    const look = () => ({
      flags: cachedDataVersionTag(),
      gc: runInNewContext("typeof gc"),
      names: [globalThis, Object.prototype, Array.prototype, process.env].map((owner) =>
        Object.getOwnPropertyNames(owner)),
      listeners: process.eventNames().map(String),
      stack: Error.stackTraceLimit,
    });
    const before = look();
    const { Engine } = await import("tabiya");
    const engine = new Engine({ threads: 2 });
    for (const hash of [1, 2]) {
      await engine.configure({ hash });
      await engine.analyze({ depth: 3 });
    }
    await engine.close();
    console.log(JSON.stringify([before, look()]));`);
  expect(after).toEqual(before);
});

test("a table that has been replaced is let go", () => {
  const wasCollected = run(`
    import { setTimeout as sleep } from "node:timers/promises";
    import { Engine } from "tabiya";
    const tables = [];
    WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
      construct: (Memory, [size]) => tables[tables.push(new WeakRef(new Memory(size))) - 1].deref(),
    });
    const engine = new Engine({ hash: 3, threads: 2 });
    const first = tables.at(-1);
    await engine.evaluate();
    await engine.configure({ hash: 2 });
    await engine.evaluate();
    for (let waits = 0; waits < 50 && first.deref(); waits++) await sleep(100);
    console.log(first.deref() === undefined);`);
  expect(wasCollected).toBe(true);
});
