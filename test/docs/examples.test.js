import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as tabiya from "tabiya";
import { expect, test } from "vitest";
import { examplesIn } from "../support/examples.js";
import { fixture, ROOT, tempFolder } from "../support/files.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md") && examplesIn(page).length > 0);

test("the library's page is among those with examples", () => {
  expect(PAGES).toContain("docs/library.md");
});

test.for(PAGES)("the examples of %s do what they say", (page) => {
  const cwd = tempFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/tabiya"), "junction");
  for (const example of examplesIn(page)) {
    writeFileSync(join(cwd, "example.mjs"), example);
    const { status, stderr } = spawnSync(process.execPath, ["example.mjs"], {
      cwd,
      encoding: "utf8",
    });
    expect({ status, stderr }, example).toEqual({ status: 0, stderr: "" });
  }
});

test("every export that was released is still there", () => {
  const released = readFileSync(fixture("exports.txt"), "utf8").trim().split("\n");
  expect(Object.keys(tabiya)).toEqual(expect.arrayContaining(released));
});
