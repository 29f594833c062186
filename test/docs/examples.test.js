import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as tabiya from "tabiya";
import { expect, test } from "vitest";
import { examplesIn } from "../support/examples.js";
import { fixture, ROOT, tempFolder } from "../support/files.js";

test.for(["README.md", "docs/library.md"])("the examples of %s do what they say", (page) => {
  const cwd = tempFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/tabiya"), "junction");
  const examples = examplesIn(page);
  expect(examples.length).toBeGreaterThan(0);
  for (const example of examples) {
    writeFileSync(join(cwd, "example.mjs"), example);
    const { status, stderr } = spawnSync(process.execPath, ["example.mjs"], {
      cwd,
      encoding: "utf8",
    });
    expect({ status, stderr }, example).toEqual({ status: 0, stderr: "" });
  }
});

test("the exports are those that were released", () => {
  const released = readFileSync(fixture("exports.txt"), "utf8").trim().split("\n");
  expect(
    Object.keys(tabiya)
      .filter((name) => name !== "default" && name !== "module.exports")
      .sort(),
  ).toEqual(released);
});
