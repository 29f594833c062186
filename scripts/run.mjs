// Runs a TypeScript tool: node scripts/run.mjs tuning/train.ts [arguments]
import "./ensure-built.mjs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";

// Loaded late: on a fresh clone esbuild is not there until the line above has run.
const { bundle } = await import("./bundle.mjs");
const [source] = process.argv.splice(2, 1);
const outfile = resolve("build", `${basename(source, ".ts")}.cjs`);
await bundle({ entryPoints: [source], outfile });
createRequire(import.meta.url)(outfile);
