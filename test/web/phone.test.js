import { expect, test } from "vitest";
import { gameOf, SCHOLARS_MATE } from "./games.js";
import { PHONE, visit } from "./visitor.js";

/** Nothing makes the page, or a dialog, scroll sideways. */
async function expectToFit({ page }) {
  const overflows = await page
    .locator("html, dialog")
    .evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
  expect(Math.max(...overflows)).toBe(0);
}

async function tap(user, ...names) {
  for (const name of names) {
    await user.button(name).first().tap();
    await expectToFit(user);
  }
}

test("on a phone, a game is opened, changed, reviewed, retried and saved by touch", async (context) => {
  const user = await visit(context, PHONE);
  await tap(user, "Open");
  const longName = "Wolfeschlegelsteinhausenbergerdorff".repeat(3);
  await user.page.fill("dialog textarea", SCHOLARS_MATE.replace("Ann", longName) + gameOf("B"));
  await tap(user, "Open the text");
  await user.sees("#game-count", "2 games");
  await user.tapSquares("d2", "d4");
  await user.page.fill("#comment", longName);
  await tap(user, "Make it the main line");
  await user.sees(".variation", "1. e4 e5");
  await tap(user, "Delete from here");
  await user.counts(".variation", 0);
  await user.page.getByLabel("Depth of the review").selectOption("Quick");
  await tap(user, "Review game", "Retry Black's mistakes", "Solution");
  await user.sees(".coach", /(Inaccuracy|Mistake|Blunder)\..*was best/);
  expect((await user.page.locator("#squares").boundingBox()).y).toBeGreaterThanOrEqual(0);
  await tap(user, "Back to analysis", "Save");
  const { text } = await user.download(() => user.button("Save this game").tap());
  expect(text).toMatch(/Nf6\s\$4/);
});

test("on a phone, a position is set up and played against the engine", async (context) => {
  const user = await visit(context, PHONE);
  await tap(user, "Set up", "eraser");
  await user.tapSquares("d8");
  await tap(user, "Play from here", "Start the game");
  await user.sees(".coach", "Your move");
  await user.tapSquares("e2", "e4");
  await user.counts("#moves .move", 2);
  await tap(user, "Take back");
  await user.seesPiece("e2", "white pawn");
  await user.counts('[aria-label$="black queen"]', 0);
  await user.tapSquares("d2", "d4");
  await tap(user, "Review game", "Show");
  expect((await user.page.locator(".review").boundingBox()).y).toBeLessThan(PHONE.viewport.height);
});
