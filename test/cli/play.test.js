// `script` gives the game a real pseudo-terminal.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parsePgn } from "tabiya";
import { expect, test, vi } from "vitest";
import { TABIYA } from "../../scripts/programs.js";
import { tempFolder } from "../support/files.js";
import { need, needProgram } from "../support/needs.js";

function openTerminal(context, args, env) {
  need(context, process.platform === "linux", "util-linux");
  const cwd = tempFolder();
  const command = `"${process.execPath}" "${TABIYA}" play --movetime 50 ${args}`;
  const child = spawn(needProgram(context, "script"), ["-qec", command, "/dev/null"], {
    cwd,
    env: { ...process.env, TERM: "xterm", ...env },
  });
  context.onTestFinished(() => child.kill());
  let screen = "";
  child.stdout.on("data", (text) => {
    screen += text;
  });
  /** Types a line, if given, and returns what appears up to the next prompt. */
  const type = async (line) => {
    if (line !== undefined) child.stdin.write(`${line}\n`);
    await vi.waitUntil(() => /(\]|\):|quit:) $/.test(screen), { timeout: 60_000, interval: 10 });
    const shown = screen;
    screen = "";
    return shown;
  };
  return { child, cwd, type };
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
