// npm run build:taught: our search with Stockfish 19's network, as a UCI engine. Against Stockfish 19
// at equal nodes, only the searches differ.
import "./ensure-built.mjs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

// Loaded late: on a fresh clone esbuild is not there until ensure-built.mjs has run.
const { bundle, compile, embedThread, FOR_NODE } = await import("./bundle.mjs");

const outfile = resolve("build/taught.cjs");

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
  define: { "import.meta.url": JSON.stringify(pathToFileURL(outfile)) },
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
