// What the commands read: encodings, compressed files, and input that is partly bad.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { TABIYA } from "../../scripts/programs.js";
import { tempFile, tempFolder } from "../support/files.js";
import { sharedPath } from "../support/needs.js";
import { tabiya } from "../support/processes.js";

const MATE = "7k/8/6K1/8/8/8/8/R7 w - -";
const EPD = ["epd", "-", "--movetime", "20"];

/** The text in Windows-1251, with a Russian name in place of `NAME`. */
const inCyrillic = (text) => Buffer.from(text.replace("NAME", "Èâàíîâ"), "latin1");

test.for([
  [["pgn", "-"], '[White "NAME"]\n\n1. e4 *'],
  [EPD, `${MATE} bm Ra8#; id "NAME";`],
])("%j reads gzip, and takes --encoding or warns that it needs it", ([args, text]) => {
  const input = gzipSync(inCyrillic(text));
  expect(tabiya(args, input).stderr).toMatch(/line 1.*--encoding/i);
  expect(tabiya([...args, "--encoding", "cp1251"], input)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Иванов"),
    stderr: expect.not.stringContaining("warning"),
  });
});

test("a file that cannot be unpacked is named, with the command that can", () => {
  const path = tempFile("games.pgn.zst", Buffer.from("28b52ffd0458", "hex"));
  expect(tabiya(["pgn", path])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/games\.pgn\.zst.*zstd -dc/),
  });
});

test("warnings give their line and name, and past twenty of a kind are counted", () => {
  const { status, stderr } = tabiya(["pgn", "-"], "1. e4 {a {b} } e5 *\n\n".repeat(25));
  expect(status).toBe(0);
  expect(stderr).toMatch(/warning: Game 20, line 39.*\[[a-z-]+\]\n.*warning: 5 more of this kind/);
});

test("epd reports what it cannot read or score, and runs the rest", () => {
  const suite = [
    "x".repeat(70_000),
    "x".repeat(300_000),
    `${MATE} dm 0;`,
    `${MATE} bm Ra8#; dm 0;`,
    `${MATE} bm Ra8 +; bm Ra7;\0`,
    "R6k/8/6K1/8/8/8/8/8 b - - dm 0;",
    "\0",
  ];
  const { status, stdout, stderr } = tabiya(EPD, suite.join("\n"));
  expect([status, stdout]).toEqual([1, expect.stringContaining("Solved 3 of 3\n")]);
  expect(stderr.match(/(?<=input: Line )\d/g).sort()).toEqual(["1", "2", "3"]);
  expect(stderr).toMatch(/warning: Line 5: .*\[repeated-opcode\]/);
});

test("epd takes tables, and names a folder that is missing", (context) => {
  const folders = [sharedPath(context, "syzygy/3-4"), "nowhere"].join(delimiter);
  const line = "8/8/8/4k3/8/8/8/KBN5 w - - am Bf5;";
  expect(tabiya([...EPD, "--syzygy", folders], line)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^solved .*, tablebase win\n/),
    stderr: expect.stringContaining("nowhere"),
  });
});

test("an interrupted epd gives its score so far", async () => {
  const child = spawn(process.execPath, [TABIYA, ...EPD]);
  child.stdin.write(`${MATE} bm Ra8#;\n`);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(String(await once(child.stdout, "data"))).toBe("Solved 1 of 1, and stopped early\n");
});

test("book make takes --encoding, passes over a diagram, and names a game that it leaves out", () => {
  const diagram = '[FEN "8/p7/8/8/8/8/P7/8 w - - 0 1"]\n\n{Pawns} *\n\n';
  const atomic = '[White "NAME"]\n[Variant "Atomic"]\n\n1. e4 *\n\n';
  const args = ["book", "make", "-", "--encoding", "cp1251", "--out", join(tempFolder(), "b.bin")];
  const { stderr } = tabiya(args, inCyrillic(`${diagram}${atomic}1. d4 *`));
  expect(stderr.match(/.*left out/g)).toEqual([expect.stringContaining("Иванов")]);
  expect(stderr).toContain("1 entries");
});

test("book probe refuses standard input that only has a book's length", () => {
  expect(tabiya(["book", "probe", "-"], `${"z".repeat(16)}${"a".repeat(16)}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("not a Polyglot book"),
  });
});
