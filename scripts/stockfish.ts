// npm's `stockfish` package: the teacher and the rival. It is 200 MB and GPL, so it is no
// dependency, and is installed under build/ when a tool first needs it.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { TABIYA } from "./programs.js";

const PACKAGE = "stockfish@19.0.0";
const PREFIX = join(dirname(TABIYA), "../build/stockfish");

export const FULL_ENGINE = "stockfish-19-single.js";
export const FULL_MODULE = "stockfish-19-single.wasm";
export const LITE_ENGINE = "stockfish-19-lite-single.js";
export const LITE_MODULE = "stockfish-19-lite-single.wasm";

/** A copy of the package that is already there. */
const given = process.env.STOCKFISH_JS;
const BUILDS = join(given ?? join(PREFIX, "node_modules/stockfish"), "bin");

export const hasStockfish = (): boolean => existsSync(join(BUILDS, FULL_MODULE));

/** The path of one of the package's builds. */
export function stockfishFile(name: string): string {
  const path = join(BUILDS, name);
  if (existsSync(path)) return path;
  if (given) throw new Error(`STOCKFISH_JS is not npm's ${PACKAGE}: there is no ${path}`);
  console.error(`Installing ${PACKAGE} in ${PREFIX}`);
  mkdirSync(PREFIX, { recursive: true });
  execSync(`npm install ${PACKAGE} --prefix . --ignore-scripts --no-audit --no-fund`, {
    cwd: PREFIX,
    stdio: ["ignore", 2, 2],
  });
  return path;
}
