import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { tempFolder } from "../support/files.js";
import { tabiya } from "../support/processes.js";

const SCHOLARS_MATE = "1. e4 {mine} e5 2. Qh5 Nc6 3. Bc4 Nf6 4. Qxf7# 1-0";

test.for([
  "",
  "bench",
  "perft",
  "pgn",
  "epd",
  "annotate",
  "book make",
  "book probe",
  "serve",
  "worker",
  "play",
])("%s --help", (command) => {
  const args = [...command.split(" ").filter(Boolean), "--help"];
  expect(tabiya(args)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: tabiya ${command}`),
  });
});

test.for([
  [["perft", "x"], "whole number"],
  [["perft", "1", "--fen", "nonsense"], "Invalid FEN"],
  [["perft", "1", "--variant", "shogi"], "Allowed choices"],
  [["pgn", "missing.pgn"], "Cannot read missing.pgn"],
  [["pgn", "-"], "no games"],
  [["pgn", "-", "--encoding", "morse"], "Unknown encoding"],
  [["book", "probe", "missing.bin"], "Cannot use the book"],
  [["play"], "needs a terminal"],
  [["worker"], "needs PostgreSQL"],
  [["nothing"], "unknown command"],
])("%j fails and says why", ([args, reason]) => {
  vi.stubEnv("DATABASE_URL", "");
  expect(tabiya(args)).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
});

test("--version and bench", () => {
  expect(tabiya(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(tabiya(["bench", "3"]).stdout).toMatch(/\n\d+ nodes \d+ nps\n$/);
});

test("perft prints as go perft does, and takes variants", () => {
  expect(tabiya(["perft", "3"]).stdout).toBe(tabiya([], "go perft 3\n").stdout);
  expect(
    tabiya(
      ["perft", "1", "--variant", "crazyhouse", "--fen", "-"],
      "k7/8/8/8/8/8/8/K7[N] w - -\r\n",
    ).stdout,
  ).toContain("searched: 65");
});

test("pgn prints the good games and fails for the bad one", () => {
  const { stdout, stderr, status } = tabiya(["pgn", "-", "--no-headers"], "1.e4 * 1.e5 * 1.d4 *");
  expect([stdout, status]).toEqual(["1. e4 *\n\n1. d4 *\n\n", 1]);
  expect(stderr).toContain('Game 2, line 1, at "e5"');
});

test("pgn --width 0 keeps the moves on one line", () => {
  const game = `${"1. e4 { a".padEnd(99, " a")} } *`;
  expect(tabiya(["pgn", "-", "--no-headers", "--width", "0"], game).stdout).toBe(`${game}\n\n`);
});

test("epd scores bm, am, dm and points, and reports a bad line", () => {
  const mate = "7k/8/6K1/8/8/8/8/R7 w - -";
  const suite = [
    `${mate} bm Ra8#; id "a";`,
    `${mate} am Ra8;`,
    `${mate} dm 1;`,
    `${mate} c0 "Ra7=10, Ra8=4";`,
    "# note",
    `${mate} bm Qa8;`,
  ];
  const { stdout, stderr, status } = tabiya(
    ["epd", "-", "--movetime", "20"],
    Buffer.from(`\uFEFF${suite.join("\r\n")}`, "utf16le"),
  );
  expect(stdout.split("\n").map((line) => line.slice(0, 6))).toEqual([
    "solved",
    "missed",
    "solved",
    "missed",
    "Solved",
    "",
  ]);
  expect(stdout).toContain("Solved 2 of 4, 4 of 10 points");
  expect([status, stderr]).toEqual([1, expect.stringContaining("Line 6: Illegal move Qa8")]);
});

test("book make and probe", () => {
  const book = join(tempFolder(), "book.bin");
  expect(
    tabiya(["book", "make", "-", "--out", book, "--max-ply", "1"], `${SCHOLARS_MATE} 1. d4 *`),
  ).toMatchObject({ status: 0, stderr: expect.stringContaining("2 entries from 2 games") });
  expect(tabiya(["book", "probe", book]).stdout).toBe(
    "e4      e2e4      2  66.7%\nd4      d2d4      1  33.3%\n",
  );
});
