// Where the page runs: any static host, no host at all, and `tabiya serve`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { filesOf, listen } from "../../scripts/static-host.js";
import { tempFolder } from "../support/files.js";
import { launch } from "../support/service.js";
import { DIST, eventually, visit } from "./visitor.js";

const read = (file) => readFileSync(join(DIST, "web", file), "utf8");

/** As docs/page.md gives it. */
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:";

test("once loaded, it works with its host gone, under a strict policy", async (context) => {
  const host = await listen(filesOf(DIST, { "content-security-policy": POLICY }));
  onTestFinished(host.close);
  const user = await visit(context, { url: `${host.url}/web/`, serviceWorkers: "allow" });
  await user.typeMoves("e4");
  await user.page.waitForFunction(() => navigator.serviceWorker.controller);
  host.close();
  await user.reload();
  await user.press("e");
  await user.sees("#lines", /1… [a-hN]/);
});

test("a new build on the host takes the place of the one that was kept", async (context) => {
  const files = filesOf(DIST);
  let isRenewed = false;
  const renewed = {
    "/web/page.css": "h1 { display: none }",
    "/web/offline.js": read("offline.js").replace(/"[\da-f]{16}"/, '"next"'),
  };
  const host = await listen((request, response) => {
    if (!isRenewed || !renewed[request.url]) return files(request, response);
    const type = request.url.endsWith(".js") ? "text/javascript" : "text/css";
    response.writeHead(200, { "content-type": type }).end(renewed[request.url]);
  });
  onTestFinished(host.close);
  const user = await visit(context, { url: `${host.url}/web/`, serviceWorkers: "allow" });
  await user.page.waitForFunction(() => navigator.serviceWorker.controller);
  isRenewed = true;
  await user.reload();
  expect(await user.page.isVisible("h1")).toBe(false);
  await user.page.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await eventually(async () =>
    expect(await user.page.evaluate(() => caches.keys())).toEqual([expect.stringMatching(/next$/)]),
  );
  host.close();
  await user.reload();
  expect(await user.page.isVisible("h1")).toBe(false);
});

test("it runs from a folder on disk", async (context) => {
  const url = pathToFileURL(join(DIST, "web/index.html")).href;
  const user = await visit(context, { url });
  await user.typeMoves("e4");
  await user.reload();
  await user.press("e");
  await user.sees("#lines", /1… [a-hN]/);
});

test("tabiya serve gives the same page, with threads and with no need of the token", async (context) => {
  const service = launch("serve", "--port", "0", "--data", tempFolder(), "--token", "secret");
  const url = await service.started;
  const prepare = () => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 });
  const user = await visit(context, { url, engine: true, serviceWorkers: "allow", prepare });
  await user.sees("#lines", /1\. [a-hN]/);
  await eventually(() => expect(user.page.workers()).toHaveLength(2));
  await user.page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(await (await fetch(new URL("page.js", url))).text()).toBe(read("page.js"));
});

test("the licence of the pieces stands beside their art, on the page and among the licences", () => {
  expect(read("index.html")).toMatch(/CC BY-SA 3\.0.*Cburnett.*id="wk"/s);
  expect(read("page.js")).toContain("CC BY-SA 3.0");
  expect(read("LICENSES.txt")).toMatch(
    /Cburnett.*CC BY-SA 3\.0.*== lucide-preact ==.*== preact ==/s,
  );
});
