// What tests need from outside the project. A test whose need is unmet skips, and says why.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findProgram } from "../../scripts/programs.js";

/** CI installs every outside program, so there a missing one is a failure. */
export function need(context, found, what) {
  if (found) return found;
  if (process.env.TABIYA_REQUIRE_TOOLS) throw new Error(`${what} is not installed`);
  return skip(context, `${what} is not installed`);
}

export function skip(context, why) {
  process.stderr.write(`Skipping "${context.task.name}": ${why}\n`);
  return context.skip(why);
}

export const needProgram = (context, name, variable) =>
  need(context, findProgram(name, variable), name);

export function sharedPath(context, file) {
  const path = fileURLToPath(new URL(`../../../shared/data/${file}`, import.meta.url));
  return existsSync(path) ? path : skip(context, `../shared/data/${file} is absent`);
}

export const sharedLines = (context, file) =>
  readFileSync(sharedPath(context, file), "utf8").trim().split(/\r?\n/);
