// Stockfish's prober, which prints its values under the command `d`.
import { spawnSync } from "node:child_process";
import { findProgram } from "../programs.js";

const RESULTS = ["Loss", "Blessed loss", "Draw", "Cursed win", "Win"];

export function findStockfish(): string {
  const path = findProgram("stockfish", "STOCKFISH");
  if (!path) throw new Error("Stockfish was not found. Put it on PATH, or set STOCKFISH.");
  return path;
}

/** Has Stockfish show each position. With `output` ignored, this takes only Stockfish's own time. */
export function showInStockfish(path: string, fens: string[], output: "pipe" | "ignore"): string {
  const commands = fens.map((fen) => `position fen ${fen}\nd\n`).join("");
  const { status, stdout } = spawnSync(findStockfish(), {
    input: `${path ? `setoption name SyzygyPath value ${path}\n` : ""}${commands}`,
    stdio: ["pipe", output, "inherit"],
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status !== 0) throw new Error("Stockfish failed");
  return stdout;
}

/** A value is left undefined where Stockfish lacks a table that it needs. */
export function probeWithStockfish(path: string, fens: string[]) {
  const [, ...shown] = showInStockfish(path, fens, "pipe").split("Fen: ");
  return shown.map((text) => {
    const result = /WDL: +([A-Za-z ]+) \((?!Failed)/.exec(text)?.[1];
    const distance = /DTZ: +(-?\d+) \((?!Failed)/.exec(text)?.[1];
    return {
      wdl: result === undefined ? undefined : RESULTS.indexOf(result) - 2,
      dtz: distance === undefined ? undefined : Number(distance),
    };
  });
}
