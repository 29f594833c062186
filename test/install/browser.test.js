// The packed library in Chromium.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { BookBuilder, Chess } from "tabiya";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { filesOf, ISOLATION, listen } from "../../scripts/static-host.js";
import { start } from "../support/engine.js";
import { fixture, ROOT, tempFolder } from "../support/files.js";
import { needProgram } from "../support/needs.js";
import { expectLegal, starting } from "../support/uci.js";
import { APP, BUNDLER_NAMES, bundleApp, loadVite, PACKAGE } from "./support.js";

const HOSTS = [
  ["with no headers", {}],
  ["with isolation", ISOLATION],
];

let browser;
afterAll(async () => (await browser)?.close());

async function serve(folder, headers) {
  const host = await listen(filesOf(folder, headers));
  onTestFinished(host.close);
  return host.url;
}

/** Opens a page that sets the global `Engine`. */
async function open(context, url) {
  const executablePath = needProgram(context, "chromium", "CHROMIUM");
  browser ??= chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const page = await (await browser).newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url, { timeout: 0 });
  return page;
}

function addPage(folder) {
  writeFileSync(join(folder, "index.html"), '<script type="module" src="main.js"></script>');
  return folder;
}

/** A site with no build step: the package's two whole files, and one line of its own. */
function plainSite(library = "./browser.js") {
  const folder = addPage(tempFolder());
  for (const file of ["browser.js", "tabiya.js"])
    copyFileSync(join(PACKAGE, "dist", file), join(folder, file));
  writeFileSync(
    join(folder, "main.js"),
    `import { Engine } from "${library}"; self.Engine = Engine;`,
  );
  return folder;
}

const serveAsCdn = async () =>
  `${await serve(PACKAGE, { "access-control-allow-origin": "*", "cross-origin-resource-policy": "cross-origin" })}/dist`;

const findMate = (page, options) =>
  page.evaluate(async (options) => {
    const request = { moves: ["f2f3", "e7e5", "g2g4"], depth: 6 };
    return (await new Engine(options).analyze(request)).lines[0];
  }, options);

const MATE = { depth: 6, pv: ["d8h4"], score: { type: "mate", value: 1 } };

test.for(BUNDLER_NAMES)(
  "an app built by %s searches, isolated or not",
  async (bundler, context) => {
    const folder = addPage(await bundleApp(bundler, "page.js"));
    for (const [kind, headers] of HOSTS)
      expect(await findMate(await open(context, await serve(folder, headers))), kind).toMatchObject(
        MATE,
      );
  },
);

test("the manual's page shows a move", async (context) => {
  const site = plainSite();
  const [, page] = /```html\n([\s\S]*?)```/.exec(
    readFileSync(join(ROOT, "docs/engine.md"), "utf8"),
  );
  writeFileSync(join(site, "index.html"), page);
  const body = (await open(context, await serve(site))).locator("body");
  await expect.poll(() => body.innerText(), { timeout: 200_000 }).toMatch(/^[a-h][78][a-h][56]$/);
});

test("an app searches under Vite's development server", async (context) => {
  const vite = await loadVite();
  const server = await vite.createServer({
    root: APP,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  expect(await findMate(await open(context, server.resolvedUrls.local[0]))).toMatchObject(MATE);
});

describe.for(HOSTS)("%s", ([, headers]) => {
  const isIsolated = headers === ISOLATION;
  const openSite = async (context, folder = plainSite()) =>
    open(context, await serve(folder, headers));

  test("the library from another origin searches the same tree as in Node", async (context) => {
    const page = await openSite(context, plainSite(`${await serveAsCdn()}/browser.js`));
    const request = { moves: ["e2e4", "c7c5"], depth: 13, multiPv: 2 };
    const [there, here] = await Promise.all([
      page.evaluate((request) => new Engine().analyze(request), request),
      start().analyze(request),
    ]);
    expect(there).toEqual({ ...here, time: there.time });
  });

  test("lines stream, the page is heard, and the table outlives the stop", async (context) => {
    const page = await openSite(context);
    const { depths, stopped, nodesAtFirst, nodesAgain } = await page.evaluate(async () => {
      const engine = new Engine();
      const controller = new AbortController();
      const depths = [];
      let nodesAtFirst;
      const onProgress = ({ lines, nodes }) => {
        if (depths.push(lines[0].depth) === 7) nodesAtFirst = nodes;
        if (lines[0].depth === 11) setTimeout(() => controller.abort());
      };
      const stopped = await engine.analyze({ signal: controller.signal, onProgress });
      return {
        depths,
        stopped,
        nodesAtFirst,
        nodesAgain: (await engine.analyze({ depth: 7 })).nodes,
      };
    });
    expect(depths.slice(0, 7)).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(new Chess().isLegal(stopped.bestMove)).toBe(true);
    expect(nodesAgain).toBeLessThan(nodesAtFirst);
  });

  test("a pondering search waits for its hit", async (context) => {
    const { time } = await (await openSite(context)).evaluate(async () => {
      const engine = new Engine();
      await engine.evaluate();
      let hit;
      const ponderUntil = new Promise((resolve) => {
        hit = resolve;
      });
      return engine.analyze({ movetime: 1, ponderUntil, onProgress: () => setTimeout(hit, 200) });
    });
    expect(time).toBeGreaterThan(190);
  });

  test("threads are had where memory is shared, and missed aloud elsewhere", async (context) => {
    const page = await openSite(context);
    const warnings = await page.evaluate(async () => {
      const warnings = [];
      self.engine = new Engine({ threads: 2, onWarning: (message) => warnings.push(message) });
      await engine.analyze({ depth: 6 });
      return warnings;
    });
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(isIsolated ? 2 : 1);
    expect(warnings).toEqual(
      isIsolated ? [] : [expect.stringContaining("not cross-origin isolated")],
    );
  });

  test("tabiya.js speaks UCI as stockfish.js does, a line in each message", async (context) => {
    const lines = await talk(await openSite(context), "tabiya.js", [
      ["uci", "uciok"],
      [`setoption name Threads value ${isIsolated ? 2 : 1}\nisready`, "readyok"],
      ["go perft 2", "Nodes searched: 400"],
      ["position startpos\ngo infinite", "info depth 8"],
      ["isready", "readyok"],
      ["stop", "bestmove"],
    ]);
    expect(lines).toContain(
      `option name Threads type spin default 1 min 1 max ${isIsolated ? 256 : 1}`,
    );
    expect(starting(lines, "info string")).toEqual([]);
    expectLegal(lines);
  });
});

/** Sends each command to a worker once the one before has had its answer, and gives every line heard. */
const talk = (page, url, exchanges, options) =>
  page.evaluate(
    async ([url, exchanges, options]) => {
      const worker = new Worker(url, options);
      const lines = [];
      for (const [command, answer] of exchanges) {
        worker.postMessage(command);
        await new Promise((heard, failed) => {
          worker.onerror = failed;
          worker.onmessage = ({ data }) => lines.push(data) && data.startsWith(answer) && heard();
        });
        if (url.startsWith("blob:")) URL.revokeObjectURL(url);
      }
      return lines;
    },
    [url, exchanges, options],
  );

test("tabiya.js works from another origin, through a blob that is then revoked", async (context) => {
  const page = await open(context, await serve(plainSite()));
  const wrap = (url) => URL.createObjectURL(new Blob([`importScripts("${url}")`]));
  const blob = await page.evaluate(wrap, `${await serveAsCdn()}/tabiya.js`);
  const lines = await talk(page, blob, [
    ["uci", "uciok"],
    ["go depth 3", "bestmove"],
  ]);
  expect(lines.at(-2)).toMatch(/^info depth 3 /);
});

test.for([
  ["classic", 'importScripts("tabiya.js");'],
  ["module", 'import "./tabiya.js";'],
])("tabiya.js works inside a site's own %s worker", async ([type, code], context) => {
  const site = plainSite();
  writeFileSync(join(site, "wrapper.js"), code);
  const page = await open(context, await serve(site));
  const lines = await talk(page, "wrapper.js", [["go depth 3", "bestmove"]], { type });
  expect(lines.at(-2)).toMatch(/^info depth 3 /);
});

test("tabiya.js ends a finished game in Stockfish's words", async (context) => {
  const lines = await talk(await open(context, await serve(plainSite())), "tabiya.js", [
    ["position startpos moves f2f3 e7e5 g2g4 d8h4\ngo depth 3", "bestmove"],
  ]);
  expect(lines).toEqual(["info depth 0 score mate 0", "bestmove (none)"]);
});

test("a book and a network load from a URL and from bytes", async (context) => {
  const site = plainSite();
  const evalFile = readFileSync(fixture("network-v1.nnue"));
  writeFileSync(join(site, "other.nnue"), evalFile);
  writeFileSync(join(site, "book.bin"), new BookBuilder().add(new Chess(), "a3").toBytes());
  const page = await open(context, await serve(site));
  const request = { moves: ["e2e4", "d7d5", "e4d5"] };
  const answers = await page.evaluate((request) => {
    const bytesOf = async (url) => (await fetch(url)).arrayBuffer();
    const tryWith = async (sourceOf) => {
      const engine = new Engine({
        bookFile: await sourceOf("book.bin"),
        evalFile: await sourceOf("other.nnue"),
      });
      return [(await engine.analyze({ book: {} })).bestMove, await engine.evaluate(request)];
    };
    return Promise.all([String, bytesOf].map(tryWith));
  }, request);
  const expected = ["a2a3", await start({ evalFile }).evaluate(request)];
  expect(answers).toEqual([expected, expected]);
  await expect(findMate(page, { bookFile: "missing.bin" })).rejects.toThrow(
    "missing.bin: the server answered 404",
  );
});

describe("under a Content-Security-Policy", () => {
  const WASM = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";
  const openUnder = async (context, policy) =>
    open(context, await serve(plainSite(), { "content-security-policy": policy }));

  test.for([
    [`${WASM}; worker-src blob:`, undefined],
    [`${WASM}; worker-src 'self'`, "tabiya.js"],
  ])("%s is enough, with a workerUrl of %s", async ([policy, workerUrl], context) => {
    expect(await findMate(await openUnder(context, policy), { workerUrl })).toMatchObject(MATE);
  });

  test.for([
    [WASM, undefined, /could not start.*worker-src blob:/],
    [WASM, "missing.js", /could not start.*missing\.js is missing/],
    ["script-src 'self'; worker-src blob:", undefined, /could not start.*WebAssembly/],
  ])(
    "%s with a workerUrl of %s is an error that says why",
    async ([policy, workerUrl, cause], context) => {
      await expect(findMate(await openUnder(context, policy), { workerUrl })).rejects.toThrow(
        cause,
      );
    },
  );
});
