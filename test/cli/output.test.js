// The rule for writing files, as the commands follow it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openBook, parsePgn } from "tabiya";
import { expect, test, vi } from "vitest";
import { TABIYA } from "../../scripts/programs.js";
import { tempFolder } from "../support/files.js";
import { need } from "../support/needs.js";

const GAMES = "1. e4 e5 *\n\n1. d4 d5 *\n\n";

/** A folder with these files in it, and a shell in which `tabiya` is the built executable. */
function workspace(context, files) {
  need(context, process.platform === "linux", "Linux");
  const cwd = tempFolder();
  const path = (name) => join(cwd, name);
  for (const [name, text] of Object.entries(files)) writeFileSync(path(name), text);
  const prelude = `tabiya() { "${process.execPath}" "${TABIYA}" "$@"; }`;
  return {
    cwd,
    path,
    sh: (script) => spawnSync("sh", ["-c", `${prelude}; ${script}`], { cwd, encoding: "utf8" }),
    read: (name) => readFileSync(path(name), "utf8"),
    list: () => readdirSync(cwd).sort(),
  };
}

/** Starts a command on input that never ends, and waits until it has read the games. */
async function startOnOpenInput(cwd, args) {
  const child = spawn(process.execPath, [TABIYA, ...args], { cwd });
  let stderr = "";
  child.stderr.on("data", (text) => {
    stderr += text;
  });
  child.stdin.write(`${GAMES}1. e5 *\n\n[Event "Next"]\n\n1. c4 `);
  await vi.waitUntil(() => stderr.includes("e5"), { timeout: 60_000 });
  return async (signal) => {
    child.kill(signal);
    return { signal: (await once(child, "close"))[1], stderr };
  };
}

test.for([
  "tabiya book make a.pgn --out a.pgn",
  "tabiya book make b.pgn a.pgn --out ./a.pgn",
  "mkdir sub; tabiya pgn a.pgn --out sub/../a.pgn",
  "ln -s a.pgn link; tabiya pgn a.pgn --out link",
  "ln -s a.pgn link; tabiya pgn link --out a.pgn",
  "ln a.pgn hard; tabiya pgn a.pgn --out hard",
  "tabiya book make - --out a.pgn < a.pgn",
  "tabiya pgn /dev/stdin --out a.pgn < a.pgn",
  "tabiya pgn a.pgn >> a.pgn",
])("an input is never written over: %s", (script, context) => {
  const { sh, read } = workspace(context, { "a.pgn": GAMES, "b.pgn": GAMES });
  expect(sh(script)).toMatchObject({ status: 1, stderr: expect.stringContaining("the input") });
  expect(read("a.pgn")).toBe(GAMES);
});

test("a book does not replace the games that a wildcard named as its output", (context) => {
  const { sh, read } = workspace(context, { "a.pgn": GAMES, "b.pgn": GAMES });
  expect(sh("tabiya book make --out *.pgn").stderr).toContain("a.pgn: it is a PGN file");
  expect(read("a.pgn")).toBe(GAMES);
});

test("an output that is named as if compressed is said not to be", (context) => {
  const { sh } = workspace(context, { "a.pgn": GAMES });
  expect(sh("tabiya pgn a.pgn --out x.pgn.gz").stderr).toContain("not compressed");
});

test("a replaced file keeps its mode and its links, and nothing is left behind", (context) => {
  const { sh, read, list, path } = workspace(context, { "a.pgn": GAMES, old: "old" });
  chmodSync(path("old"), 0o640);
  sh("ln -s old link; ln -s new dangling");
  for (const link of ["link", "dangling"]) {
    expect(sh(`tabiya pgn a.pgn --no-headers --out ${link}`).status).toBe(0);
    expect([lstatSync(path(link)).isSymbolicLink(), read(link)]).toEqual([true, GAMES]);
  }
  expect(statSync(path("old")).mode & 0o777).toBe(0o640);
  expect(list()).toEqual(["a.pgn", "dangling", "link", "new", "old"]);
});

test("devices and standard output are written in place", (context) => {
  const { sh, read } = workspace(context, { "a.pgn": GAMES, log: "old\n" });
  sh("tabiya pgn a.pgn --no-headers --out /dev/stdout >> log");
  expect(read("log")).toBe(`old\n${GAMES}`);
  expect(sh("tabiya pgn a.pgn --no-headers --out /dev/stdout | cat").stdout).toBe(GAMES);
});

test.for([
  ["--out .", "it is a folder"],
  ["--out new/", "it is a folder"],
  ["--out missing/x.pgn", "Cannot write missing/x.pgn"],
  ["--out /dev/full", "no space left"],
  ["> /dev/full", "no space left"],
])("pgn %s fails and says why", ([output, reason], context) => {
  const { sh } = workspace(context, { "a.pgn": GAMES });
  expect(sh(`tabiya pgn a.pgn ${output}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(reason),
  });
});

test("after a bad game, the old file stays and the good games are kept beside it", (context) => {
  const { sh, read } = workspace(context, { "a.pgn": `1. e5 *\n\n${GAMES}`, "x.pgn": "old" });
  expect(sh("tabiya pgn a.pgn --no-headers --out x.pgn")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("kept in x.unfinished.pgn"),
  });
  expect([read("x.pgn"), read("x.unfinished.pgn")]).toEqual(["old", GAMES]);
});

test("a full disk leaves the old file, and whole games beside it", (context) => {
  const { sh, read, list } = workspace(context, { "a.pgn": GAMES.repeat(100), "x.pgn": "old" });
  expect(sh("ulimit -f 2; tabiya pgn a.pgn --out x.pgn")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/kept in x\.unfinished\.pgn.*Cannot write x\.pgn/s),
  });
  expect([read("x.pgn"), read("x.unfinished.pgn")]).toEqual([
    "old",
    expect.stringMatching(/\*\n\n$/),
  ]);

  expect(sh("tabiya pgn a.pgn --out x.pgn").status).toBe(0);
  expect([parsePgn(read("x.pgn")).length, list()]).toEqual([200, ["a.pgn", "x.pgn"]]);
});

test("a full disk behind standard output is an error, even in the last write", (context) => {
  const { sh } = workspace(context, { "a.pgn": `1. e4 {${"long ".repeat(1000)}} *` });
  expect(sh("ulimit -f 2; tabiya pgn a.pgn > x.pgn").status).toBe(1);
});

test.for(["SIGINT", "SIGTERM", "SIGHUP"])(
  "%s keeps the finished games",
  async (signal, context) => {
    const { cwd, read } = workspace(context, { "x.pgn": "old" });
    const stop = await startOnOpenInput(cwd, ["pgn", "-", "--no-headers", "--out", "x.pgn"]);
    expect(await stop(signal)).toEqual({
      signal,
      stderr: expect.stringContaining("kept in x.unfinished.pgn"),
    });
    expect([read("x.pgn"), read("x.unfinished.pgn")]).toEqual(["old", GAMES]);
  },
);

test("an interrupted book is kept as the book of the games so far", async (context) => {
  const { cwd, path, list } = workspace(context, {});
  const stop = await startOnOpenInput(cwd, ["book", "make", "-", "--out", "x.bin"]);
  await stop("SIGINT");
  expect(list()).not.toContain("x.bin");
  const book = openBook(path("x.unfinished.bin"));
  expect(book.size).toBe(4);
  book.close();
});

test("a draft that is an input, or holds other work, is not removed", async (context) => {
  const { cwd, sh, read } = workspace(context, { "other.pgn": "1. c4 *" });
  const stop = await startOnOpenInput(cwd, ["pgn", "-", "--no-headers", "--out", "x.pgn"]);
  await stop("SIGINT");
  for (const input of ["x.unfinished.pgn", "other.pgn"]) {
    expect(sh(`tabiya pgn ${input} --no-headers --out x.pgn`).status).toBe(0);
    expect(read("x.unfinished.pgn")).toBe(GAMES);
  }
});
