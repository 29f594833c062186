// Finds the outside programs that matches, benchmarks and tests run beside ours.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";

export const TABIYA = createRequire(import.meta.url).resolve("#dist/tabiya.cjs");

/** Debian keeps chess programs in /usr/games, which is not on every PATH. */
const FOLDERS = [...(process.env.PATH ?? "").split(delimiter), "/usr/games"];

/** The path that `variable` holds, or else the program's place on PATH, if it has one. */
export function findProgram(name: string, variable?: string): string | undefined {
  const named = variable && process.env[variable];
  const candidates = named
    ? [named]
    : FOLDERS.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]);
  return candidates.find((path) => existsSync(path));
}

/** How to start an engine: a script runs under this Node. */
export const commandLine = (path: string): string[] =>
  /\.[cm]?js$/.test(path) ? [process.execPath, path] : [path];
