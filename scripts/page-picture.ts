// Renews docs/page.png from the built page: a classic game, reviewed, at one of its blunders.
import { chromium } from "playwright-core";
import { findProgram } from "./programs.js";
import { filesOf, listen } from "./static-host.js";

const gameOf = (white: string, black: string, event: string, year: number, moves: string) =>
  `[Event "${event}"]\n[Date "${year}.??.??"]\n[White "${white}"]\n[Black "${black}"]\n\n${moves}\n`;

const CLASSICS = [
  gameOf(
    "Adolf Anderssen",
    "Jean Dufresne",
    "Berlin",
    1852,
    `e4 e5 Nf3 Nc6 Bc4 Bc5 b4 Bxb4 c3 Ba5 d4 exd4 O-O d3 Qb3 Qf6 e5 Qg6 Re1 Nge7 Ba3 b5 Qxb5 Rb8
    Qa4 Bb6 Nbd2 Bb7 Ne4 Qf5 Bxd3 Qh5 Nf6+ gxf6 exf6 Rg8 Rad1 Qxf3 Rxe7+ Nxe7 Qxd7+ Kxd7 Bf5+ Ke8
    Bd7+ Kf8 Bxe7# 1-0`,
  ),
  gameOf(
    "Paul Morphy",
    "Duke and Count",
    "Paris",
    1858,
    `e4 e5 Nf3 d6 d4 Bg4 dxe5 Bxf3 Qxf3 dxe5 Bc4 Nf6 Qb3 Qe7 Nc3 c6 Bg5 b5 Nxb5 cxb5 Bxb5+ Nbd7
    O-O-O Rd8 Rxd7 Rxd7 Rd1 Qe6 Bxd7+ Nxd7 Qb8+ Nxb8 Rd8# 1-0`,
  ),
  gameOf(
    "Richard Réti",
    "Savielly Tartakower",
    "Vienna",
    1910,
    "e4 c6 d4 d5 Nc3 dxe4 Nxe4 Nf6 Qd3 e5 dxe5 Qa5+ Bd2 Qxe5 O-O-O Nxe4 Qd8+ Kxd8 Bg5+ Kc7 Bd8# 1-0",
  ),
];

const THINKING_MS = 3000;

async function main(): Promise<void> {
  const host = await listen(filesOf("dist/web"));
  const browser = await chromium.launch({
    executablePath: findProgram("chromium", "CHROMIUM"),
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 780 } });
    page.setDefaultTimeout(300_000);
    await page.goto(host.url);
    await page.getByRole("button", { name: "Open" }).click();
    const buffer = Buffer.from(CLASSICS.join("\n"));
    await page.setInputFiles("[type=file]", {
      name: "classics.pgn",
      mimeType: "text/plain",
      buffer,
    });
    await page.getByLabel("Depth of the review").selectOption("Deep");
    await page.getByRole("button", { name: "Review game" }).click();
    await page.locator("#moves .move.blunder").last().click();
    await page.mouse.move(0, 0);
    await page.waitForTimeout(THINKING_MS);
    await page.screenshot({ path: "docs/page.png" });
  } finally {
    await browser.close();
    host.close();
  }
}

void main();
