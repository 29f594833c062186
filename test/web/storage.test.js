// A user's work is never lost.
import { expect, test } from "vitest";
import { gameOf, manyGames } from "./games.js";
import { visit } from "./visitor.js";

const WARNING = "#storage-warning";

test("work, its undo steps and the place in it outlast a reload and other files", async (context) => {
  const user = await visit(context);
  await user.typeMoves("d4");
  await user.open("club.pgn", manyGames(3));
  await user.press("]");
  await user.sees(".player", "Player 2");
  await user.press("ArrowRight", "f");
  await user.typeMoves("c5");
  await user.press("c");
  await user.write("Sharp");
  await user.reload();
  await user.sees("#moves [aria-current=true]", "c5");
  await user.sees(".player", "Player 2 Black");
  expect(await user.movetext()).toBe("1. e4 e5 ( 1... c5 { Sharp } ) *");
  await user.choose("club.pgn", gameOf("Other"));
  await user.sees(".player", "Other");
  await user.page.getByLabel("File").selectOption("club.pgn");
  await user.click(/Player 2/);
  await user.sees("#moves", "Sharp");
  await user.press("Control+z");
  expect(await user.movetext()).toBe("1. e4 e5 ( 1... c5 ) *");
  await user.page.getByLabel("File").selectOption("My games");
  await user.sees("#moves", "d4");
});

test("a deleted game can be restored until it is deleted for good", async (context) => {
  const user = await visit(context);
  await user.paste(gameOf("Ann"));
  await user.click("Delete this game");
  await user.sees("#game-count", "0 games");
  await user.reload();
  await user.page.getByText("1 deleted game").click();
  await user.click(/^Restore/);
  await user.sees(".player", "Ann");
  await user.click("Delete this game");
  await user.page.getByText("1 deleted game").click();
  await user.click("Delete for good");
  await user.reload();
  await user.counts(".library details, .game", 0);
});

test("two tabs see each other's changes, and a new board stays new", async (context) => {
  const first = await visit(context);
  const second = await first.newTab();
  await first.typeMoves("e4");
  await second.sees("#game-count", "1 game");
  await second.typeMoves("d4");
  await first.sees("#game-count", "2 games");
  await second.press("[");
  await second.sees("#moves", "e4");
  await first.typeMoves("e5");
  await second.sees("#moves", "e4 e5");
  expect(await first.savedFile()).toMatch(/1\. e4 e5 \*.*1\. d4 \*/s);
});

test("where two tabs change one game unaware of each other, both versions are kept", async (context) => {
  const prepare = () => (BroadcastChannel.prototype.postMessage = () => {});
  const first = await visit(context, { prepare });
  await first.typeMoves("e4");
  const second = await first.newTab();
  await first.typeMoves("e5");
  await second.typeMoves("c5");
  await first.reload();
  await first.sees("#notice", "Both versions are in the list");
  expect(await first.savedFile()).toMatch(/1\. e4 e5 \*.*1\. e4 c5 \*/s);
});

test("with storage full, work is kept in the tab, offered as PGN, and stored later", async (context) => {
  const user = await visit(context);
  const devtools = await user.page.context().newCDPSession(user.page);
  const origin = new URL(user.page.url()).origin;
  await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await user.typeMoves("e4", "e5");
  await user.sees(WARNING, "its storage is full");
  await user.open("other.pgn", gameOf("Other"));
  expect((await user.download(() => user.click("Save PGN"))).text).toContain("1. e4 e5 *");
  await devtools.send("Storage.overrideQuotaForOrigin", { origin });
  await user.click("Try again");
  await user.counts(WARNING, 0);
  await user.reload();
  await user.sees(".player", "Other");
  await user.page.getByLabel("File").selectOption("My games");
  await user.sees("#moves", "e4 e5");
});

test("the changes to a file that is too large to keep are kept", async (context) => {
  // Not by a real quota: tests run in private windows, where a refused file still counts against it.
  const prepare = () => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (row) {
      if (row.bytes) throw new DOMException("", "QuotaExceededError");
      return put.call(this, row);
    };
  };
  const user = await visit(context, { prepare });
  await user.open("large.pgn", manyGames(2));
  await user.sees(WARNING, "could not keep a file");
  await user.typeMoves("d4");
  await user.reload();
  await user.sees("#moves", "1. d4");
  await user.sees(".library", "has not kept this file");
});

test("where the browser stores nothing, the page works and asks before it closes", async (context) => {
  const prepare = () => {
    IDBFactory.prototype.open = Storage.prototype.setItem = () => {
      throw new DOMException("denied", "SecurityError");
    };
  };
  const user = await visit(context, { prepare });
  await user.sees(WARNING, "refuses to store anything (denied)");
  await user.typeMoves("e4");
  expect(await user.movetext()).toBe("1. e4 *");
  const [question] = await Promise.all([user.page.waitForEvent("dialog"), user.reload()]);
  expect(question.type()).toBe("beforeunload");
});
