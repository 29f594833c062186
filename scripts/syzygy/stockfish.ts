// Stockfish's prober, which prints its values under the command `d`.
import { spawnSync } from "node:child_process";
import { findProgram } from "../programs.js";

const RESULTS = ["Loss", "Blessed loss", "Draw", "Cursed win", "Win"];

export function findStockfish(): string {
  const path = findProgram("stockfish", "STOCKFISH");
  if (!path) throw new Error("Stockfish was not found. Put it on PATH, or set STOCKFISH.");
  return path;
}

/** Runs a command that starts Stockfish, has it show each position, and returns what is printed. */
function show([program, ...args]: string[], path: string, fens: string[]): string {
  const commands = fens.map((fen) => `position fen ${fen}\nd\n`).join("");
  const { status, stdout } = spawnSync(program, args, {
    input: `${path ? `setoption name SyzygyPath value ${path}\n` : ""}${commands}`,
    stdio: ["pipe", "pipe", "inherit"],
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status !== 0) throw new Error("Stockfish failed");
  return stdout;
}

/** Milliseconds to show the positions. Node cannot tell a child's CPU time, but a POSIX shell can. */
export function stockfishCpuTime(path: string, fens: string[]): number {
  const report = show(["sh", "-c", '"$0" >/dev/null && times', findStockfish()], path, fens);
  const times = [...report.matchAll(/(\d+)m([\d.]+)s/g)];
  return times.reduce(
    (sum, [, minutes, seconds]) => sum + Number(minutes) * 60_000 + Number(seconds) * 1000,
    0,
  );
}

/** A value is left undefined where Stockfish lacks a table that it needs. */
export function probeWithStockfish(path: string, fens: string[]) {
  const [, ...shown] = show([findStockfish()], path, fens).split("Fen: ");
  return shown.map((text) => {
    const result = /WDL: +([A-Za-z ]+) \((?!Failed)/.exec(text)?.[1];
    const distance = /DTZ: +(-?\d+) \((?!Failed)/.exec(text)?.[1];
    return {
      wdl: result === undefined ? undefined : RESULTS.indexOf(result) - 2,
      dtz: distance === undefined ? undefined : Number(distance),
    };
  });
}
