// The packed library in Node, Bun and Deno, bundled or not.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, inject, test } from "vitest";
import { APP, BUNDLER_NAMES, bundleApp, PACKAGE, toolPath } from "./support.js";

const MATE = { stdout: "Ra8# depth 6\n", stderr: "", status: 0 };
const NODE = process.execPath;

function run(cwd, [program, ...args], input = "") {
  const env = { ...process.env, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const { stdout, stderr, status } = spawnSync(program, args, {
    cwd,
    input,
    env,
    encoding: "utf8",
  });
  return { stdout, stderr, status };
}

test.for([
  ["Node", [NODE]],
  ["Bun", [toolPath("bun")]],
  ["Deno", [toolPath("deno"), "run", "--allow-read", "--allow-env"]],
])("%s imports it, requires it and runs its command", ([, runtime]) => {
  for (const file of ["server.js", "server.cjs"])
    expect(run(APP, [...runtime, file]), file).toEqual(MATE);
  const { stdout } = run(APP, [...runtime, join(PACKAGE, "dist/tabiya.cjs")], "go depth 4\n");
  expect(stdout).toMatch(/^info depth 1 [\s\S]*\ninfo depth 4 .*\nbestmove [a-h]/);
});

test.for([
  ["esbuild", "server.js", "module"],
  ["esbuild", "server.js", "commonjs"],
  ["esbuild", "server.cjs", "commonjs"],
  ["webpack", "server.js", "commonjs"],
])(
  "%s bundles %s for Node as %s, and it needs nothing beside it",
  async ([bundler, file, type]) => {
    const format = type === "module" ? "esm" : "cjs";
    const folder = await bundleApp(bundler, file, { isForNode: true, format });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ type }));
    expect(run(folder, [NODE, "main.js"])).toEqual(MATE);
  },
);

test.for(BUNDLER_NAMES)(
  "%s leaves all but Chess out of an app that wants no more",
  async (bundler) => {
    const folder = await bundleApp(bundler, "chess-only.js");
    expect(run(folder, [NODE, "main.js"]).stdout).toBe("20 moves\n");
    expect(gzipSync(readFileSync(join(folder, "main.js"))).length).toBeLessThan(30_000);
  },
);

test.for([
  ["publint", "--strict"],
  ["attw", "--no-definitely-typed"],
])("%s finds no fault with the package", ([tool, flag]) => {
  const { stdout, stderr, status } = run(APP, [toolPath(tool), inject("tarball"), flag]);
  expect(status, stdout + stderr).toBe(0);
});
