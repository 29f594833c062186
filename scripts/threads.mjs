// The code of the engine's workers, as text. Each is one function that calls itself, in which V8
// treats the tables as constants, as it does in CommonJS.
import { transform } from "esbuild";
import { compile, FOR_NODE, FOR_WEB, threadFrom } from "./bundle.mjs";
import { addPausableTwins } from "./pausable.mjs";
import { addWasmTwins } from "./to-wasm/link.mjs";

async function textOf(entry, options) {
  const { outputFiles } = await compile({ entryPoints: [entry], write: false, ...options });
  return outputFiles[0].text;
}

/** The heap is injected so that it comes before every table that is moved into it. */
const searchThreadFor = (platform) =>
  textOf("src/engine/search-thread.ts", {
    ...platform,
    format: "iife",
    inject: ["src/engine/heap.ts"],
  });

export const nodeSearchThread = async () => addWasmTwins(await searchThreadFor(FOR_NODE));

export async function webSearchThread() {
  const code = addWasmTwins(addPausableTwins(await searchThreadFor(FOR_WEB)));
  return (await transform(code, { target: FOR_WEB.target, minify: true })).code;
}

/**
 * The drop-in holds a search thread's code once, as a function. It calls that when it has been
 * started under the name in src/platform/web.ts, and otherwise has the function's text as the source.
 */
export async function dropIn(searchThread) {
  const thread = threadFrom('"(" + tabiyaSearch + ")()"');
  const options = { ...FOR_WEB, format: "iife", minify: true, plugins: [thread] };
  return `"use strict";
function tabiyaSearch() {\n${searchThread}}
if (self.name === "tabiya-search") tabiyaSearch();
else {\n${await textOf("src/drop-in.ts", options)}}
`;
}
