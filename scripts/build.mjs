// npm run build: everything that the package ships goes to dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { bundle, compile, embedThread, FOR_NODE, FOR_WEB, linkThread } from "./bundle.mjs";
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

/**
 * What bundlers take. The library is cut into files at these entries and declared free of side
 * effects, so that an app carries only the parts that it imports.
 */
async function buildForBundlers(outdir, options) {
  const entryPoints = {
    index: "src/index.ts",
    chess: "src/library/chess.ts",
    game: "src/game/tree.ts",
    pgn: "src/pgn/reader.ts",
    library: "src/browser.ts",
    engine: "src/engine/engine.ts",
  };
  const split = { entryPoints, outdir, format: "esm", splitting: true, write: false };
  const { outputFiles } = await compile({ ...options, ...split });
  mkdirSync(outdir);
  // An import of a file for its side effects alone would only earn the app a warning.
  for (const { path, text } of outputFiles)
    writeFileSync(path, text.replace(/^import ".+";\n/gm, ""));
  writeFileSync(`${outdir}/package.json`, '{ "type": "module", "sideEffects": false }\n');
}

/** What a page loads as it is: each is whole in one file. */
async function buildForPages(thread) {
  const whole = (entry, outfile, format) =>
    compile({
      ...FOR_WEB,
      entryPoints: [entry],
      outfile,
      format,
      plugins: [embedThread(thread)],
    });
  await whole("src/index.ts", "dist/browser.js", "esm");
  await whole("src/index.ts", "dist/browser.cjs", "cjs");
  await whole("src/openings/index.ts", "dist/openings.js", "esm");
  writeFileSync("dist/tabiya.js", await dropIn(thread));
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
await buildForBundlers("dist/for-node", {
  ...FOR_NODE,
  plugins: [linkThread("../search-thread.cjs")],
});
await buildForBundlers("dist/for-web", { ...FOR_WEB, plugins: [embedThread(webThread)] });
await buildForPages(webThread);
await buildPage(webThread);
buildTypes();
