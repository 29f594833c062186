// npm run build: everything that the package ships goes to dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { bundle, compile, embedThread, FOR_NODE, FOR_WEB } from "./bundle.mjs";
import { compileKernels } from "./kernels.mjs";
import { listOpenings } from "./openings.mjs";
import { buildPage } from "./page.mjs";
import { dropIn, nodeSearchThread, webSearchThread } from "./threads.mjs";

/** What Node runs in place. These share one copy of the search thread. */
async function buildForNode(thread) {
  const commands = readdirSync("src/cli/commands").map((file) => [
    `commands/${file.replace(/\.ts$/, "")}`,
    `src/cli/commands/${file}`,
  ]);
  await bundle({
    outdir: "dist",
    entryPoints: {
      tabiya: "src/main.ts",
      index: "src/index.ts",
      openings: "src/openings/index.ts",
      cli: "src/cli/cli.ts",
      ...Object.fromEntries(commands),
    },
  });
  writeFileSync("dist/search-thread.cjs", `exports.source = ${JSON.stringify(thread)};\n`);
  chmodSync("dist/tabiya.cjs", 0o755);
}

/** What bundlers and browsers take: each is the whole library in one file. */
async function buildLibraries(nodeThread, webThread) {
  const library = (outfile, format, platform, thread) =>
    compile({
      ...platform,
      entryPoints: ["src/index.ts"],
      outfile,
      format,
      plugins: [embedThread(thread)],
    });
  await library("dist/node.js", "esm", FOR_NODE, nodeThread);
  await library("dist/browser.js", "esm", FOR_WEB, webThread);
  await library("dist/browser.cjs", "cjs", FOR_WEB, webThread);
  await compile({
    ...FOR_WEB,
    entryPoints: ["src/openings/index.ts"],
    outfile: "dist/openings.js",
    format: "esm",
  });
}

function buildTypes() {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "scripts/tsconfig.types.json"];
  execFileSync(process.execPath, tsc, { stdio: ["ignore", 2, 2] });
  // They describe index.cjs, which `import` and `require` both load, so that its classes exist once.
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await compileKernels();
listOpenings();
const [nodeThread, webThread] = await Promise.all([nodeSearchThread(), webSearchThread()]);
await buildForNode(nodeThread);
await buildLibraries(nodeThread, webThread);
writeFileSync("dist/tabiya.js", await dropIn(webThread));
await buildPage(webThread);
buildTypes();
