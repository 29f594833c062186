// The benchmark's side in Node: it serves the page, searches when the page asks, and reports.
import { EventEmitter, once } from "node:events";
import type { RequestListener } from "node:http";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";
import type * as Library from "../../src/index.js";
import { median, whole } from "../bench/measure.js";
import { commandLine, TABIYA } from "../programs.js";
import { filesOf, ISOLATION, listen } from "../static-host.js";
import { LITE_ENGINE, stockfishFile } from "../stockfish.js";
import { UciClient } from "../uci-client.js";
import { type BrowserName, versionOf, visit } from "./browsers.js";
import type { Results } from "./page.js";
import { MOVETIME, nodesPerSecond } from "./speed.js";

const { Engine }: typeof Library = createRequire(import.meta.url)("#dist/index.cjs");

const ROOT = join(dirname(TABIYA), "..");
const CACHED = { "cache-control": "max-age=3600" };

/** What the page may post to, by path. Each takes the request's body and gives the answer. */
type Routes = Record<string, (body: string) => unknown>;

function site(headers: Record<string, string>, routes: Routes): RequestListener {
  const entryPoints = [join(ROOT, "scripts/browser-bench/page.ts")];
  const [script] = buildSync({
    entryPoints,
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles;
  const page = `<!doctype html><body><script type="module">${script.text}</script>`;
  const folders: Record<string, RequestListener> = {
    dist: filesOf(dirname(TABIYA), { ...headers, ...CACHED }),
    stockfish: filesOf(dirname(stockfishFile(LITE_ENGINE)), { ...headers, ...CACHED }),
  };
  return async (request, response) => {
    const { url = "/" } = request;
    const [, folder, file] = url.split("/");
    if (url in routes) response.end(JSON.stringify(await routes[url](await text(request))));
    else if (folder in folders) folders[folder](Object.assign(request, { url: file }), response);
    else response.writeHead(200, { "content-type": "text/html", ...headers }).end(page);
  };
}

function report({ speeds, firstMoves, stops, longestStall }: Results): void {
  for (const [name, theirs] of Object.entries(speeds)) {
    const share = median(speeds.Tabiya.map((ours, index) => ours / theirs[index]));
    const beside = name === "Tabiya" ? "" : `; Tabiya here has ${share.toFixed(2)}× that`;
    console.log(`  ${name}: ${whole(median(theirs))} nodes a second${beside}`);
  }
  for (const [name, time] of Object.entries(firstMoves))
    console.log(`  ${name}: the first move ${whole(time)} ms into a warm load`);
  for (const [name, delays] of Object.entries(stops)) {
    const [usual, worst] = [median(delays), Math.max(...delays)].map(whole);
    console.log(`  ${name}: stop answered in ${usual} ms, at worst ${worst} ms`);
  }
  console.log(`  Engine: the page's thread was held for at most ${whole(longestStall)} ms`);
}

export async function measureIn(browser: BrowserName): Promise<void> {
  const version = versionOf(browser);
  const executable = new UciClient(commandLine(TABIYA));
  const library = new Engine();
  const page = new EventEmitter();
  const routes: Routes = {
    "/node/executable": (fen) => nodesPerSecond(executable, fen),
    "/node/library": async (fen) => {
      await Promise.all([library.newGame(), library.ready()]);
      const { nodes, time } = await library.analyze({ fen, movetime: MOVETIME });
      return (nodes / time) * 1000;
    },
    "/results": (body) => page.emit("results", JSON.parse(body)),
  };
  try {
    for (const [kind, headers] of Object.entries({ "no headers": {}, isolated: ISOLATION })) {
      const host = await listen(site(headers, routes));
      const [results] = await visit(browser, host.url, once(page, "results")).finally(host.close);
      if (results.error) throw new Error(results.error);
      console.log(`${version}, ${kind}`);
      report(results);
    }
  } finally {
    await Promise.all([executable.close(), library.close()]);
  }
}
