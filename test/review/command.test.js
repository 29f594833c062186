import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parsePgn } from "tabiya";
import { expect, test, vi } from "vitest";
import { TABIYA } from "../../scripts/programs.js";
import { tempFile } from "../support/files.js";
import { need, sharedPath } from "../support/needs.js";
import { tabiya } from "../support/processes.js";

const SCHOLARS_MATE = "1. e4 {mine} e5 2. Qh5 Nc6 3. Bc4 Nf6 4. Qxf7# 1-0";
const annotate = (pgn, ...flags) => tabiya(["annotate", "-", ...flags], pgn);
const named = (name, moves) => `[White "${name}"]\n\n${moves}\n\n`;
const namesIn = (pgn) => parsePgn(pgn).map(({ headers }) => headers.get("White"));

test("annotate marks a blunder, says why, and names the opening", () => {
  const [game] = parsePgn(annotate(SCHOLARS_MATE, "--movetime", "30").stdout);
  const nodes = [...game.mainline()];
  expect(nodes[0].comments).toEqual([expect.stringMatching(/^\[%eval -?\d\.\d\d\]$/), "mine"]);
  expect(nodes[5]).toMatchObject({
    nags: [4],
    comments: ["[%eval #1]", expect.stringMatching(/^Blunder\. Allows mate in 1\. \S+ was best\./)],
  });
  expect(nodes[4].variations).toHaveLength(2);
  expect(Object.fromEntries(game.headers)).toMatchObject({
    ECO: "C20",
    Opening: "King's Pawn Game: Wayward Queen Attack",
    WhiteAccuracy: expect.stringMatching(/^\d+\.\d$/),
  });
});

test("a deep review of a shallow one is the same as the deep one alone", () => {
  const shallow = annotate(SCHOLARS_MATE, "--depth", "1").stdout;
  const deep = annotate(SCHOLARS_MATE, "--depth", "6").stdout;
  expect(shallow).not.toBe(deep);
  expect(annotate(shallow, "--depth", "6").stdout).toBe(deep);
});

test("games keep their order, also those that are passed through", () => {
  const games = [
    named("long", SCHOLARS_MATE),
    named("short", "1. d4 *"),
    `[Variant "Atomic"]\n${named("atomic", "1. e4 *")}`,
    named("empty", "*"),
    named("last", "1. c4 *"),
  ];
  const { status, stdout, stderr } = annotate(games.join(""), "--depth", "4", "--jobs", "2");
  expect(namesIn(stdout)).toEqual(["long", "short", "atomic", "empty", "last"]);
  expect(stdout).toContain("\n1. e4 *");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/atomic .* not Atomic/)]);
});

test("--encoding reads other code pages", () => {
  const pgn = Buffer.from('[White "\xc8\xe2\xe0\xed"]\n\n1. e4 *', "latin1");
  const { stdout } = annotate(pgn, "--depth", "1", "--encoding", "windows-1251");
  expect(namesIn(stdout)).toEqual(["Иван"]);
});

test("--syzygy shows a win thrown away that the search alone would not see", (context) => {
  const pgn = '[FEN "8/8/8/4k3/8/8/4P3/4K3 b - - 0 1"]\n\n1... Ke6 2. Kd2 Ke7 3. e4 *';
  const { stdout } = annotate(pgn, "--depth", "1", "--syzygy", sharedPath(context, "syzygy/3-4"));
  expect(parsePgn(stdout)[0].root.end().comments).toEqual([
    "[%eval 0.00]",
    expect.stringMatching(/^Blunder\. Throws away the win\./),
  ]);
});

test("Ctrl-C keeps the finished games, and a rerun goes on from them", async (context) => {
  need(context, process.platform !== "win32", "A system with signals");
  const games = [named("A", "1. e4 *"), named("B", "1. d4 *"), named("C", "1. c4 *")];
  const folder = dirname(tempFile("x.pgn", "old"));
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const flags = ["--depth", "3", "--out", join(folder, "x.pgn")];

  const child = spawn(process.execPath, [TABIYA, "annotate", "-", ...flags]);
  const said = child.stderr.toArray();
  child.stdin.write(`${games[0]}${games[1]}[White "C"]\n\n1. `);
  const hasTwo = () => readdirSync(folder).length > 1 && read("x.unfinished.pgn").includes('"B"');
  await vi.waitUntil(hasTwo, { timeout: 100_000 });
  child.kill("SIGINT");
  await once(child, "close");
  expect((await said).join("")).toContain("x.unfinished.pgn");
  const kept = read("x.unfinished.pgn");
  expect([namesIn(kept), read("x.pgn")]).toEqual([["A", "B"], "old"]);

  expect(annotate(games.join(""), ...flags).stderr).toContain("Going on from");
  expect(read("x.pgn").slice(0, kept.length)).toBe(kept);
  expect([namesIn(read("x.pgn")), readdirSync(folder)]).toEqual([["A", "B", "C"], ["x.pgn"]]);
});

test("a bad game costs neither the old file nor the good games", () => {
  const out = tempFile("x.pgn", "old");
  const input = join(dirname(out), "in.pgn");
  const run = (moves) => {
    writeFileSync(input, named("A", "1. e4 *") + named("B", moves) + named("C", "*"));
    return tabiya(["annotate", input, "--depth", "3", "--out", out]);
  };
  expect(run("1. e5 *")).toMatchObject({ status: 1, stderr: expect.stringContaining("kept in") });
  expect(readFileSync(out, "utf8")).toBe("old");
  expect(run("1. d4 *")).toMatchObject({ status: 0, stderr: expect.stringContaining("Going on") });
  expect(namesIn(readFileSync(out, "utf8"))).toEqual(["A", "B", "C"]);
  expect(readdirSync(dirname(out)).sort()).toEqual(["in.pgn", "x.pgn"]);
});
