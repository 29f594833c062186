import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { ServiceProcess } from "../../scripts/service-process.js";
import { needProgram } from "../support/needs.js";
import { eventually, MATE_IN_TWO } from "../support/service.js";

const data = mkdtempSync(join(tmpdir(), "tabiya page "));
let service;
let browser;

afterAll(async () => {
  await browser?.close();
  await service?.stop();
  rmSync(data, { recursive: true, force: true });
});

async function openPage(context, viewport = { width: 1280, height: 800 }) {
  const executablePath = needProgram(context, "chromium", "CHROMIUM");
  service ??= new ServiceProcess(["serve", "--port", "0", "--data", data, "--token", "secret"]);
  browser ??= await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const url = await service.started;
  const page = await browser.newPage({ viewport });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  context.onTestFinished(async () => {
    await page.goto("about:blank");
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.fill("#token", "secret");
  await page.press("#token", "Enter");
  return {
    page,
    shows: (selector, pattern) =>
      eventually(async () => expect(await page.innerText(selector)).toMatch(pattern)),
    load: async (text) => {
      await page.fill("#source", text);
      await page.click("#import [type=submit]");
    },
    move: async (...squares) => {
      for (const square of squares)
        await page.click(`rect[data-square=${square}]`, { force: true });
    },
  };
}

test("pieces move, and the best lines follow in SAN with arrows", async (context) => {
  const { page, shows, load, move } = await openPage(context);
  await move("e2", "e4");
  await shows("#moves", /1\.\se4/);
  await shows("#lines", /1…\s[a-hN]/);
  await load(MATE_IN_TWO);
  await shows("#lines", /#−2.*Rc1\+/);
  expect(await page.locator("[data-arrow=c2c1]").count()).toBe(1);
  expect(await page.locator("#bar-fill").evaluate((bar) => bar.style.height)).toBe("0%");
});

test("a promotion asks for its piece", async (context) => {
  const { page, shows, load, move } = await openPage(context);
  await load("8/P6k/8/8/8/8/8/K7 w - - 0 1");
  await eventually(async () => expect(await page.locator(".pieces [data-piece]").count()).toBe(3));
  await move("a7", "a8");
  await page.click(".promotion-dialog-button[data-piece=wn]", { force: true });
  await shows("#moves", /a8=N/);
});

test("a game is stepped through by keyboard and reviewed, and its text stays text", async (context) => {
  const { page, shows, load } = await openPage(context);
  await load('[White "<img src=x>"]\n1. e4 {<b>bold</b>} e5 2. Qh5 Nc6 3. Bc4 Nf6 4. Qxf7# 1-0');
  for (const key of ["End", "ArrowLeft", "ArrowLeft", "ArrowRight"]) await page.keyboard.press(key);
  await shows("#moves [aria-current]", /Nf6/);
  await shows("#players", /<img src=x>/);
  await shows("#moves", /<b>bold<\/b>/);
  await page.click("#review");
  await shows("#moves", /Nf6\?\?/);
  expect(await page.locator("#graph circle.blunder").count()).toBe(1);
  await shows("#summary", /Black\s+\d+%/);
});

test("at phone width it fits, and errors are in words", async (context) => {
  const { page, shows, load } = await openPage(context, { width: 360, height: 700 });
  await shows("#lines", /1\./);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  await load("1. e4 Ke7");
  await shows("#error", /Illegal move Ke7/);
  await load('[Variant "Atomic"]\n1. e4');
  await shows("#error", /not Atomic/);
  await page.route("**/analyze", (route) => route.abort());
  await page.click("#reset");
  await shows("#error", /cannot be reached/);
});
