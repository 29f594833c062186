// Only forced mates are asserted, so these hold for any network.
import { expect, test } from "vitest";
import { MATE_IN_TWO, SCHOLARS_MATE } from "./games.js";
import { visit } from "./visitor.js";

const STATUS = ".coach [role=status]";

test("live lines follow the board with arrows, and can be played", async (context) => {
  const user = await visit(context, { engine: true });
  await user.counts("#lines li", 3);
  await user.paste(MATE_IN_TWO);
  await user.sees("#lines li:first-child", /#−2 ?1… Rc1\+ 2. Re1 Rxe1#/);
  await user.counts(".best[data-arrow=c2c1]", 1);
  await user.counts('#bar [style="height: 0%;"]', 1);
  await user.page.hover("#lines [data-plies='2']");
  await user.counts(".diagram .last-move", 2);
  await user.click("Flip the board");
  await user.press("Space");
  await user.sees("#lines", "2. Re1 Rxe1#");
  await user.page.click("#lines [data-plies='2']");
  await user.sees(".engine", "0-1 checkmate");
  await user.paste("6k1/5ppp/8/8/8/8/8/R5K1 b - - 0 1", "#game-count", "2 games");
  await user.press("x");
  await user.counts(".red[data-arrow=a1a8]", 1);
  await user.press("e");
  await user.counts("[data-arrow]", 0);
});

test("a review marks, explains, names and graphs a game, and can be undone", async (context) => {
  const user = await visit(context);
  await user.paste(SCHOLARS_MATE.replace("Nf6", "Nf6 {My own words}"));
  await user.page.getByLabel("Depth of the review").selectOption("Quick");
  await user.press("Escape", "r");
  await user.sees("#moves", /Nf6\?\?.*My own words Blunder\. Allows mate in 1/);
  await user.sees("#summary", /Black \d+%/);
  const { x, y } = await user.page.locator("#graph circle.blunder").last().boundingBox();
  await user.page.mouse.click(x + 4, y + 4);
  await user.sees("#moves [aria-current=true]", "Nf6??");
  await user.counts(".green[data-arrow]", 1);
  expect(await user.pgn()).toMatch(/\[ECO "C2\d"\].*Nf6 \$4/);
  await user.press("Control+z");
  expect(await user.movetext()).toBe(
    "1. e4 e5 2. Qh5 Nc6 3. Bc4 Nf6 { My own words } 4. Qxf7# 1-0",
  );
});

test("a review goes on after a reload, and a second one replaces it", async (context) => {
  const user = await visit(context);
  await user.paste(SCHOLARS_MATE);
  // The first searches are answered, and the next is never sent.
  await user.page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...message) {
      if (!(document.querySelector("progress")?.value > 0)) postMessage.apply(this, message);
    };
  });
  await user.press("r");
  await user.sees("#engine-status", /reviewing, [1-9]/);
  await user.page.addInitScript(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, value) {
      if (key.endsWith("review")) window.firstCheckpoint ??= value;
      setItem.call(this, key, value);
    };
  });
  const interrupted = await user.page.evaluate(() => sessionStorage["tabiya-1-review"]);
  await user.reload();
  await user.counts("#graph", 1);
  expect(await user.page.evaluate(() => window.firstCheckpoint)).toBe(interrupted);
  await user.page.getByLabel("Depth of the review").selectOption("Quick");
  await user.click("Review game");
  await user.counts("progress", 0);
  expect((await user.movetext()).match(/Allows mate in 1/g)).toHaveLength(1);
});

test("a retry takes any good move, refuses a bad one, and changes nothing", async (context) => {
  const user = await visit(context);
  const movetext = "1. Kf1 $4 Kh8 2. Kg1 $4 { Ra8# was best. } *";
  await user.paste(`[FEN "6k1/5ppp/8/7q/8/7r/8/RR4K1 w - - 0 1"]\n\n${movetext}`);
  await user.press("Shift+R");
  await user.sees(".coach", /1 of 2 The game went 1. Kf1\?\?/);
  await user.counts("#moves", 0);
  await user.typeMoves("Kg2");
  await user.sees(STATUS, "You can do better than Kg2");
  await user.typeMoves("Rb8");
  await user.sees(STATUS, "Yes, Rb8# is a good move");
  await user.press("ArrowRight", "Space");
  await user.sees(STATUS, "Ra8# was best");
  await user.press("ArrowRight");
  await user.sees(STATUS, "You solved 1 of 2");
  await user.press("a");
  expect(await user.movetext()).toBe(movetext);
});

test("the engine is played by keyboard, with take-backs and across a reload", async (context) => {
  const user = await visit(context);
  await user.press("p", "Home", "ArrowRight", "Enter");
  await user.sees(".player", "Tabiya (level 1)");
  await user.typeMoves("e4");
  await user.counts("#moves .move", 2);
  await user.counts("[data-arrow], #lines", 0);
  await user.press("Control+z");
  await user.counts("#moves .move", 0);
  await user.typeMoves("d4");
  await user.reload();
  await user.counts("#moves .move", 2);
  await user.sees(STATUS, "Your move");
  await user.click("Resign");
  await user.sees(STATUS, "You resigned");
  expect(await user.movetext()).toMatch(/^1\. d4 \S+ 0-1$/);
});

test("a game is played from any position, and reviewed in one click", async (context) => {
  const user = await visit(context);
  await user.paste(MATE_IN_TWO);
  await user.click("Play");
  await user.page.getByRole("slider").fill("20");
  await user.page.getByRole("radio", { name: "White" }).check();
  await user.click("Start the game");
  await user.sees("#moves", "Rc1+");
  await user.clickSquares("e5", "e1");
  await user.sees(STATUS, "Checkmate. Tabiya wins.");
  await user.click("Review game");
  await user.counts("#graph", 1);
  await user.sees("#games", /Position.*Player – Tabiya \(level 20\) #2 · 0-1/);
});

test("an engine that cannot start says why, and the board still works", async (context) => {
  const prepare = () => {
    window.Worker = function refused() {
      throw new Error("no workers here");
    };
  };
  const user = await visit(context, { engine: true, prepare });
  await user.sees(".engine [role=alert]", "no workers here");
  await user.typeMoves("e4");
  await user.press("r");
  await user.sees("#notice", "no workers here");
  expect(await user.movetext()).toBe("1. e4 *");
});
