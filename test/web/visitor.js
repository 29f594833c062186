// A person at the page, in real Chromium. A test fails if the page throws, breaks its
// policy or asks another host.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished, vi } from "vitest";
import { filesOf, listen } from "../../scripts/static-host.js";
import { ROOT, tempFile } from "../support/files.js";
import { needProgram } from "../support/needs.js";

export const DIST = join(ROOT, "dist");
export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };

/** It only catches hangs. */
const PATIENCE_MS = 60_000;

/** The omnibox's pages would cost more than ours. The rest is what this flag drops of Playwright's. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess," +
    "MediaRouter,DialMediaRouteProvider,OptimizationHints,Translate,PaintHolding,HttpsUpgrades",
];

let launching;
let hosting;

afterAll(async () => {
  await (await launching)?.close();
  (await hosting)?.close();
});

export const eventually = (check) => vi.waitFor(check, { timeout: PATIENCE_MS, interval: 40 });

/** By default the page is in a subfolder of a host that sends no special headers. */
async function defaultUrl() {
  hosting ??= listen(filesOf(DIST));
  return `${(await hosting).url}/web/`;
}

function switchEngineOff() {
  if (location.protocol !== "about:") localStorage["tabiya-1-engine"] ??= "false";
}

/**
 * Opens the page in a browser profile of its own. `prepare` runs in each tab before the page does.
 * The live engine and the service worker take time, so they are off unless asked for.
 */
export async function visit(context, { url, engine = false, prepare, ...options } = {}) {
  const executablePath = needProgram(context, "chromium", "CHROMIUM");
  launching ??= chromium.launch({ executablePath, args: FLAGS });
  const address = url ?? (await defaultUrl());
  const profile = await (await launching).newContext({
    viewport: { width: 1280, height: 800 },
    reducedMotion: "reduce",
    serviceWorkers: "block",
    ...options,
  });
  profile.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  profile.on("weberror", (fault) => faults.push(fault.error().stack));
  profile.on("request", (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith("http") && host !== new URL(address).host) faults.push(request.url());
  });
  profile.on("console", (message) => {
    if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
  });
  profile.on("dialog", (dialog) => dialog.accept());
  onTestFinished(async () => {
    await profile.close();
    expect(faults).toEqual([]);
  });
  if (!engine) await profile.addInitScript(switchEngineOff);
  if (prepare) await profile.addInitScript(prepare);
  return Visitor.arrive(profile, address);
}

class Visitor {
  static async arrive(profile, url) {
    const page = await profile.newPage();
    // Listening from the start, since a listener that comes with the key press can be too late.
    page.on("filechooser", () => {});
    await page.goto(url);
    await page.waitForSelector("#squares");
    return new Visitor(page);
  }

  constructor(page) {
    this.page = page;
  }

  newTab() {
    return Visitor.arrive(this.page.context(), this.page.url());
  }

  async reload() {
    await this.page.reload();
    await this.page.waitForSelector("#squares");
  }

  /** Checks the text of an element, with all white space as plain spaces. */
  sees(selector, expected) {
    return eventually(async () => {
      const texts = await this.page.locator(selector).allInnerTexts();
      expect(texts.join(" ").replace(/\s+/g, " ").trim()).toMatch(expected);
    });
  }

  counts(selector, expected) {
    return eventually(async () => expect(await this.page.locator(selector).count()).toBe(expected));
  }

  seesPiece(square, piece) {
    return this.counts(`[aria-label="${square}, ${piece}"]`, 1);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  click(name) {
    return this.button(name).first().click();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  write(text) {
    return this.page.keyboard.type(text);
  }

  async typeMoves(...moves) {
    await this.press("m");
    for (const move of moves) {
      await this.page.keyboard.insertText(move);
      await this.press("Enter");
    }
    await this.press("Escape");
  }

  async centreOf(square) {
    const { x, y, width } = await this.page.locator(`[data-square=${square}]`).boundingBox();
    return [x + width / 2, y + width / 2];
  }

  async clickSquares(...squares) {
    for (const square of squares) await this.page.mouse.click(...(await this.centreOf(square)));
  }

  async tapSquares(...squares) {
    for (const square of squares) await this.page.touchscreen.tap(...(await this.centreOf(square)));
  }

  async drag(from, to, button = "left") {
    const { mouse } = this.page;
    await mouse.move(...(await this.centreOf(from)));
    await mouse.down({ button });
    await mouse.move(...(await this.centreOf(to)), { steps: 2 });
    await mouse.up({ button });
  }

  /** Through the real clipboard. Resolves once `selector` shows that it has been taken in. */
  async paste(text, selector = "#games [aria-current=true]", expected = /./) {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.press("Control+v");
    await this.sees(selector, expected);
  }

  async choose(name, content) {
    await this.press("o");
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.press("Enter"),
    ]);
    await chooser.setFiles(tempFile(name, content));
  }

  async open(name, content) {
    await this.choose(name, content);
    await this.sees("[aria-label=File] option:checked", name);
  }

  async download(start) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), start()]);
    return {
      name: download.suggestedFilename(),
      text: readFileSync(await download.path(), "utf8"),
    };
  }

  async savedFile() {
    return (await this.download(() => this.press("Control+s"))).text;
  }

  /** The open game's PGN on one line, as the Save dialog shows it. */
  async pgn() {
    await this.press("s");
    const text = await this.page.inputValue("dialog textarea");
    await this.press("Escape");
    await this.counts("dialog", 0);
    return text.replace(/\s+/g, " ").trim();
  }

  async movetext() {
    return (await this.pgn()).replace(/^(\[\w+ ".*?"\] )+/, "");
  }
}
