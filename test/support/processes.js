import { spawnSync } from "node:child_process";
import { onTestFinished } from "vitest";
import { commandLine, TABIYA } from "../../scripts/programs.js";
import { UciClient } from "../../scripts/uci-client.js";

/** Runs the built executable to its end. */
export const tabiya = (args, input = "") =>
  spawnSync(process.execPath, [TABIYA, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 26,
    timeout: 100_000,
  });

/** The lines that the built engine prints for a script piped into it. */
export const converse = (script) => tabiya([], script).stdout.trimEnd().split("\n");

export function startEngine(path = TABIYA) {
  const client = new UciClient(commandLine(path));
  onTestFinished(() => client.close());
  return client;
}
