// npm run build:taught [-- --lite]: our search with the network of Stockfish 19, or of its Lite build,
// as a UCI engine. Against that build at equal nodes, only the searches differ.
import "./ensure-built.mjs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";

// Loaded late: on a fresh clone esbuild is not there until ensure-built.mjs has run.
const { bundle, compile, embedThread, FOR_NODE } = await import("./bundle.mjs");

const { lite = false } = parseArgs({ options: { lite: { type: "boolean" } } }).values;
const outfile = resolve(lite ? "build/taught-lite.cjs" : "build/taught.cjs");

const askTeacher = {
  name: "ask-teacher",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/accumulators\.js$/ }, () => ({
      path: resolve("tuning/teacher/in-search.ts"),
    })),
};

const { outputFiles } = await compile({
  ...FOR_NODE,
  entryPoints: ["src/engine/search-thread.ts"],
  format: "iife",
  write: false,
  plugins: [askTeacher],
  define: { "import.meta.url": JSON.stringify(pathToFileURL(outfile)), IS_LITE: String(lite) },
  // The teacher cannot be compiled to Wasm, so the search stays JavaScript.
  banner: { js: "const runAsWasm = () => () => {};" },
});
await bundle({
  entryPoints: ["src/main.ts"],
  outfile,
  external: [],
  plugins: [embedThread(outputFiles[0].text)],
});
console.log(outfile);
