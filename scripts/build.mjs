// npm run build: everything that the package ships goes to dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { bundle } from "./bundle.mjs";
import { compileKernels } from "./kernels.mjs";
import { buildPage } from "./page.mjs";

const commands = readdirSync("src/cli/commands").map((file) => [
  `commands/${file.replace(/\.ts$/, "")}`,
  `src/cli/commands/${file}`,
]);

rmSync("dist", { recursive: true, force: true });
await compileKernels();
await bundle({
  outdir: "dist",
  entryPoints: {
    tabiya: "src/main.ts",
    index: "src/index.ts",
    browser: "src/browser.ts",
    cli: "src/cli/cli.ts",
    "search-thread": "src/engine/search-thread.ts",
    ...Object.fromEntries(commands),
  },
});
await buildPage();
chmodSync("dist/tabiya.cjs", 0o755);
execFileSync(
  process.execPath,
  ["node_modules/typescript/bin/tsc", "-p", "scripts/tsconfig.types.json"],
  {
    stdio: ["ignore", 2, 2],
  },
);
