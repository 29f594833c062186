import { spawnSync } from "node:child_process";
import { FamilyCursor } from "../../tuning/data/format.js";
import { ROOT } from "../support/files.js";

/** Runs `npm run NAME -- ARGS`. */
export const tool = ([name, ...args], env = {}) =>
  spawnSync(process.execPath, ["scripts/run.mjs", `tuning/${name}.ts`, ...args], {
    cwd: ROOT,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });

export function samplesAt(bytes, offset) {
  const cursor = new FamilyCursor();
  return Array.from({ length: cursor.open(bytes, offset) }, () => {
    const board = new Uint8Array(64);
    cursor.nextMember();
    cursor.copyBoard(board);
    return { board, turn: cursor.turn, score: cursor.score };
  });
}
