// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work
// on a fresh clone. Standard input and output belong to the engine, so neither is touched.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { kernelSources, modifiedAt } from "./kernels.mjs";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file));

function run(command, args, shell = false) {
  const { status } = spawnSync(command, args, { stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

if (modifiedAt("node_modules/.package-lock.json") < modifiedAt("package-lock.json") - 1000) {
  // On Windows npm is a batch file, which only a shell can start.
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  run("npm", args, process.platform === "win32");
}

const sources = [
  "package.json",
  ...filesIn("scripts").filter((file) => file.endsWith(".mjs")),
  ...filesIn("src"),
  ...kernelSources(),
];
const builtAt = modifiedAt("build/kernel.js") && modifiedAt("dist/types/package.json");
if (sources.some((file) => modifiedAt(file) > builtAt))
  run(process.execPath, ["scripts/build.mjs"]);
