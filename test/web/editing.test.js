import { expect, test } from "vitest";
import { SCHOLARS_MATE } from "./games.js";
import { visit } from "./visitor.js";

test("moves are clicked, dragged, typed, or picked on the squares by keyboard", async (context) => {
  const user = await visit(context);
  await user.clickSquares("e2", "e4");
  await user.drag("c7", "c5");
  await user.typeMoves("nf3", "d7d6");
  await user.sees("#opening", "Sicilian Defense");
  await user.page.focus("[data-square=e2]");
  await user.press("ArrowLeft", "Enter", "ArrowUp", "ArrowUp", "Enter", "Escape");
  await user.drag("d8", "d1");
  expect(await user.movetext()).toBe("1. e4 c5 2. Nf3 d6 3. d4 *");
  await user.press("m");
  await user.write("Ke5\n");
  await user.sees("#notice", "Illegal move Ke5");
});

test("castling, promotion and drops are made on the board", async (context) => {
  const user = await visit(context);
  await user.paste("r3k3/7P/8/8/8/8/8/4K2R w Kq - 0 1");
  await user.clickSquares("e1", "g1", "e8", "a8", "h7", "h8");
  await user.click("knight");
  expect(await user.movetext()).toBe("1. O-O O-O-O 2. h8=N *");
  await user.paste('[Variant "Crazyhouse"]\n\n1. e4 d5 2. exd5 Qxd5 *', "#moves", "Qxd5");
  await user.press("End");
  await user.click("white pawn in hand");
  await user.clickSquares("e4");
  await user.sees("#moves [aria-current=true]", "@e4");
  await user.sees(".side", "not Crazyhouse");
});

test("variations are added, promoted and deleted by keyboard, and undone", async (context) => {
  const user = await visit(context);
  await user.typeMoves("e4", "e5");
  await user.press("ArrowLeft");
  await user.typeMoves("c5");
  await user.press("ArrowLeft");
  await user.typeMoves("e6", "d4");
  await user.press("u");
  expect(await user.movetext()).toBe("1. e4 e5 ( 1... e6 2. d4 ) ( 1... c5 ) *");
  await user.press("Shift+U", "ArrowLeft", "ArrowDown");
  await user.sees("#moves [aria-current=true]", "1… e5");
  await user.press("Delete");
  expect(await user.movetext()).toBe("1. e4 e6 ( 1... c5 ) 2. d4 *");
  await user.press("Control+z");
  expect(await user.movetext()).toBe("1. e4 e6 ( 1... e5 ) ( 1... c5 ) 2. d4 *");
  await user.press("Control+y");
  await user.counts(".variation", 1);
});

test("a right click on a move offers what can be done with it", async (context) => {
  const user = await visit(context);
  await user.paste("1. e4 e5 (1... c5 2. Nf3) *");
  const rightClick = (move) =>
    user.page.locator("#moves").getByText(move).click({ button: "right" });
  const pick = async (move, command) => {
    await rightClick(move);
    await user.page.locator(".menu").getByText(command).click();
  };
  await pick(/c5/, "Make it the main line");
  await pick(/Nf3/, "Delete from here");
  await pick(/e4/, "Write a comment");
  await user.write("Mine");
  await rightClick(/e4/);
  await user.sees(".menu", /^Write a comment Delete from here$/);
  await user.page.mouse.click(5, 5);
  await user.counts(".menu", 0);
  await user.press("Escape");
  expect(await user.movetext()).toBe("1. e4 { Mine } 1... c5 ( 1... e5 ) *");
});

test("comments, marks, arrows and tags are written, and clocks are kept", async (context) => {
  const user = await visit(context);
  await user.paste("1. e4 {[%clk 0:03:00] old} e5 *");
  await user.press("ArrowRight", "c", "Control+a");
  await user.write("Best by test");
  await user.press("Escape");
  await user.page.getByLabel("Mark the move").selectOption("1");
  await user.drag("g1", "f3", "right");
  await user.counts("[data-arrow=g1f3]", 1);
  await user.press("t");
  await user.page.getByLabel("White", { exact: true }).fill('Ann "the Rook"');
  await user.press("Enter");
  await user.sees(".player", /Ann "the Rook".* 03:00/);
  const pgn = await user.pgn();
  expect(pgn).toContain('[White "Ann \\"the Rook\\""]');
  expect(pgn).toContain("1. e4 $1 { [%cal Gg1f3] } { [%clk 0:03:00] } { Best by test } 1... e5");
});

test("names and comments stay text, on the page and in the saved file", async (context) => {
  const user = await visit(context);
  const markup = "<img src=x onerror=alert(1)>";
  await user.open(
    `${markup}.pgn`,
    SCHOLARS_MATE.replace("Ann", markup).replace("e4", "e4 {<b>x</b>}"),
  );
  await user.sees(".player", markup);
  await user.sees("#games", markup);
  await user.sees("#moves", "<b>x</b>");
  await user.counts("main img, #moves b", 0);
  const comment = '} 1-0 [Event "B"] {';
  await user.press("End", "c");
  await user.page.keyboard.insertText(comment);
  await user.press("Escape");
  await user.open("again.pgn", await user.savedFile());
  await user.sees("#game-count", "1 game");
  await user.sees("#moves", comment);
});

test("a position is set up by mouse and keyboard, and is refused until it is legal", async (context) => {
  const user = await visit(context);
  await user.press("Shift+S");
  await user.click("Clear the board");
  await user.sees(".coach [role=status]", /Not a legal position.*king/);
  expect(await user.button("Analyse").isDisabled()).toBe(true);
  await user.click("white king");
  await user.clickSquares("e1");
  await user.button("black king").dragTo(user.page.locator("[data-square=e8]"));
  await user.page.focus("[data-square=h1]");
  await user.press("Shift+R", "ArrowUp", "p", "ArrowUp", "q", "Delete", "Escape");
  await user.drag("h2", "a7");
  await user.page.getByLabel("White O-O", { exact: true }).check();
  await user.page.getByRole("radio", { name: "Black" }).check();
  await user.click("Cancel");
  await user.press("Shift+S");
  await user.click("Your last set-up");
  await user.reload();
  await user.click("Analyse");
  await user.sees("#games", "Position");
  expect(await user.pgn()).toContain('[FEN "4k3/p7/8/8/8/8/8/4K2R b K - 0 1"]');
});
