// `script` gives the game a real pseudo-terminal.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parsePgn } from "tabiya";
import { expect, test, vi } from "vitest";
import { TABIYA } from "../../scripts/programs.js";
import { tempFolder } from "../support/files.js";
import { need, needProgram } from "../support/needs.js";

function openTerminal(context, args, env) {
  need(context, process.platform === "linux", "util-linux");
  const cwd = tempFolder();
  const command = `echo pid $$; exec "${process.execPath}" "${TABIYA}" play --movetime 50 ${args}`;
  const child = spawn(needProgram(context, "script"), ["-qec", command, "/dev/null"], {
    cwd,
    env: { ...process.env, TERM: "xterm", ...env },
  });
  context.onTestFinished(() => child.kill());
  let screen = "";
  child.stdout.on("data", (text) => {
    screen += text;
  });
  /** Presses keys, and returns what appears up to the next prompt. */
  const press = async (keys) => {
    child.stdin.write(keys);
    await vi.waitUntil(() => /(\]|\):|quit:) $/.test(screen), { timeout: 60_000, interval: 10 });
    const shown = screen;
    screen = "";
    return shown;
  };
  const type = (line) => press(line === undefined ? "" : `${line}\n`);
  /** What appears before the program ends. */
  const ending = async () => {
    await once(child, "close");
    return screen;
  };
  const leave = (line) => {
    child.stdin.write(`${line}\n`);
    return ending();
  };
  /** The number of plies in each game of a file. */
  const saved = (name) =>
    parsePgn(readFileSync(join(cwd, name))).map((game) => [...game.mainline()].length);
  return { child, cwd, press, type, ending, leave, saved };
}

async function openGame(context) {
  const terminal = openTerminal(context, "--color white --level 0", { NO_COLOR: "1" });
  const pid = Number(/pid (\d+)/.exec(await terminal.type())[1]);
  await terminal.type("Nf3");
  return { ...terminal, pid };
}

test("a game with mistakes, a hint, an undo, a resignation and a save", async (context) => {
  const { child, cwd, type } = openTerminal(context, "", { NO_COLOR: "1" });
  expect(await type()).toContain("white, black or random");
  expect(await type("w")).toContain("Level");
  expect(await type("99")).toContain("from 0 to 20");
  const board = await type("0");
  expect(board).toContain("1  R  N  B  Q  K  B  N  R");
  expect(board).not.toContain("\x1b[");
  expect(await type("Nf4")).toContain("Legal knight moves: Na3 Nc3 Nf3 Nh3");
  expect(await type("banana")).toContain("not a move or a command");
  expect(await type("hint")).toMatch(/Try \w+\./);
  expect(await type("d4")).toContain("Tabiya plays");
  expect(await type("undo")).toContain("Your move (1)");
  expect(await type("E2E4")).toContain("Your move (2)");
  expect(await type("resign")).toContain("You resigned");
  expect(await type("save my game.pgn")).toContain("Saved as my game.pgn");
  child.stdin.write("quit\n");
  expect((await once(child, "close"))[0]).toBe(0);
  const [game] = parsePgn(readFileSync(join(cwd, "my game.pgn")));
  expect([
    game.headers.get("Result"),
    game.root.variations[0].san,
    [...game.mainline()].length,
  ]).toEqual(["0-1", "e4", 2]);
});

test("the board is coloured, and mate ends the game", async (context) => {
  const { type } = openTerminal(
    context,
    "--color black --level 20 --fen 'r7/8/8/8/8/6k1/8/7K b - - 0 1'",
    { NO_COLOR: "" },
  );
  expect(await type()).toContain("m ♚ \x1b[0m");
  expect(await type("Ra1")).toContain("You win!");
});

test("a game is in its file once, however often it is saved", async (context) => {
  const { cwd, type, leave, saved } = await openGame(context);
  writeFileSync(join(cwd, "games.pgn"), "1. d4 *");
  expect(await type("save games.pgn")).toContain("Added to games.pgn");
  expect(await type("save ./games.pgn")).toContain("Updated in");
  await type("Nc3");
  await type("save");
  expect(await leave("quit")).not.toContain("not saved");
  expect([saved("games.pgn"), readdirSync(cwd)]).toEqual([[1, 4], ["games.pgn"]]);
});

test.for([
  ["Ctrl-C", "\x03"],
  ["Ctrl-D", "\x04"],
])("%s offers a save, until one succeeds", async ([, key], context) => {
  const { cwd, press, type, leave, saved } = await openGame(context);
  writeFileSync(join(cwd, "book.bin"), Buffer.alloc(16));
  expect(await press(key)).toContain("Save the game in tabiya.pgn?");
  expect(await type("book.bin")).toContain("Could not save");
  expect(await leave("")).toContain("Saved as tabiya.pgn");
  expect(saved("tabiya.pgn")).toEqual([2]);
});

test("a game that is left unsaved is printed", async (context) => {
  const { cwd, leave } = await openGame(context);
  expect(await leave("quit")).toMatch(/not saved.*1\. Nf3/s);
  expect(readdirSync(cwd)).toEqual([]);
});

test("SIGTERM saves without asking", async (context) => {
  const { child, pid, saved } = await openGame(context);
  process.kill(pid, "SIGTERM");
  await once(child, "close");
  expect(saved("tabiya.pgn")).toEqual([2]);
});

test("a game that SIGTERM cannot save is printed", async (context) => {
  const { cwd, pid, ending } = await openGame(context);
  mkdirSync(join(cwd, "tabiya.pgn"));
  process.kill(pid, "SIGTERM");
  expect(await ending()).toMatch(/Could not save.*1\. Nf3/s);
});
