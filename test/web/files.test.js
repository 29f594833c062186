import { gzipSync } from "node:zlib";
import { parsePgn } from "tabiya";
import { expect, test } from "vitest";
import { gameOf, MATE_IN_TWO, manyGames } from "./games.js";
import { visit } from "./visitor.js";

const whitesOf = (pgn) => parsePgn(pgn).map(({ headers }) => headers.get("White"));

test("a file of many games is browsed, searched, changed and saved whole", async (context) => {
  const user = await visit(context);
  await user.open("club.pgn", manyGames(120));
  await user.sees("#game-count", "1–50 of 120 games");
  await user.press("]");
  await user.sees(".player", "Player 2");
  await user.click("Delete this game");
  await user.page.getByLabel("Find a game").fill("player 117");
  await user.click(/Player 117/);
  await user.sees(".player", "Player 117");
  await user.press("End");
  await user.typeMoves("Nf3");
  await user.click("Save");
  const { name, text } = await user.download(() => user.click("Save all 119 games"));
  expect(name).toBe("club.pgn");
  expect(whitesOf(text)).toEqual(whitesOf(manyGames(120)).filter((name) => name !== "Player 2"));
  expect(parsePgn(text)[115].root.end().san).toBe("Nf3");
});

test("files are dropped, and PGN and FEN are pasted", async (context) => {
  const user = await visit(context);
  const dataTransfer = await user.page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "dropped.pgn"));
    return data;
  }, manyGames(3));
  await user.page.dispatchEvent("#squares", "drop", { dataTransfer });
  await user.sees("#game-count", "3 games");
  await user.paste(manyGames(2), "#game-count", "2 games");
  await user.paste(MATE_IN_TWO, "#games", "Position");
  await user.seesPiece("c2", "black rook");
  await user.paste("1. e4 Ke7", "#notice", /line 1.*Illegal move Ke7/);
  await user.paste("8/8/8/8 w", "#notice", /FEN/);
  await user.seesPiece("c2", "black rook");
  await user.sees("[aria-label=File]", "My games dropped.pgn Pasted games");
});

test("a bad game loses only itself, is saved as it was, and can be mended", async (context) => {
  const user = await visit(context);
  const games = [gameOf("A"), gameOf("B", "1. e4 Ke7 *"), gameOf("C", "1. e4 {oops *")];
  await user.open("flawed.pgn", [...games, gameOf("D", "1. d4 {fine} *")].join(""));
  await user.sees("#notice", "2 bad games");
  await user.click("Show");
  await user.sees("#file-report", /Game 2, line 7.*Ke7.*Game 3, line 11/);
  await user.click(/^D – /);
  await user.sees("#moves", "fine");
  await user.click(/^B – /);
  await user.sees(".coach", /Line 7.*Illegal move Ke7/);
  await user.page.getByLabel("The game's text").fill(gameOf("B", "1. e4 e6 *"));
  await user.click("Read it again");
  await user.sees("#moves", "e6");
  expect(await user.savedFile()).toMatch(/"A".*"B".*e4 e6.*"C".*\{oops \*.*"D"/s);
});

test("a game over the size limit does not take the next with it", async (context) => {
  const user = await visit(context);
  await user.open("huge.pgn", gameOf("A", `1. e4 {${"x".repeat(10_000_000)}} *`) + gameOf("B"));
  await user.sees(".coach", "a line may have");
  await user.press("]");
  await user.sees("#moves", "e4 e5");
});

/** Text, then what the list of moves shows for each of its games. */
const UNTIDY_GAMES = [
  ['1. e4 1-0\n{Black lost on time}\n\n[Event "B"]\n\n1. d4 *', /e4.*lost on time/, /^1 d4$/],
  ['[Result "0-0"]\n\n1. e4 e5 2. Nf3 Nf6 3. Bc4 Bc5 0-0', /Bc5 0-0$/],
  ['[Event "C"]\n\n1. e4 e5\n\n1. d4 d5', /^1 e4 e5$/, /^1 d4 d5$/],
  ['[White "A"]\n[FEN "7k/8/8/8/8/8/8/KR6 w - - 0 1"]\n\n[White "B"]\n\n1. e4 *', /^Move/, /e4/],
  ['[fen "7k/8/8/8/8/8/8/KR6 w - - 0 1"]\n\n1. Rb7 *', /Rb7/],
  ["1. e4 e5 (1... --- 2. d4) *", /1… -- 2. d4/],
  ["$10 1. e4□ e5 ($142 1... c5) *", /e4 = □.*c5 ⌓/],
  ["1. e4 e5 2. Sf3 Sc6 *", /Nf3 Nc6/],
  ["1. f3 e5 2. g4 Qh4#0-1", /Qh4# 0-1/],
  ["1. e4 {a {b} } e5 1/2 - 1/2", /e5 ½-½/],
  ['[FEN "8/p7/8/8/8/8/P7/8 w - - 0 1"]\n\n{Pawn structure} *', /Pawn structure/],
  ['[Variant "Freestyle"]\n[Event\n"A"]\n\n1. c4 *', /c4/],
];

test("untidy PGN is read as it was meant, and the guesses are shown", async (context) => {
  const user = await visit(context);
  await user.open("untidy.pgn", UNTIDY_GAMES.map(([text]) => text).join("\n\n"));
  for (const moves of UNTIDY_GAMES.flatMap(([, ...games]) => games)) {
    await user.sees("#moves", moves);
    if (moves.test("Nf3 Nc6")) await user.sees("[aria-label=Warnings]", "piece letters as German");
    await user.press("]");
  }
  await user.sees("#file-report summary", /^\d warnings$/);
});

test("encodings are recognised or chosen", async (context) => {
  const user = await visit(context);
  await user.open("wide.pgn", Buffer.from(`\ufeff${gameOf("A")}${gameOf("Réti")}`, "utf16le"));
  await user.press("]");
  await user.sees(".player", "Réti");
  await user.open("russian.pgn", Buffer.from(gameOf("Èâàíîâ"), "latin1"));
  await user.sees("#file-report", "name the file's encoding");
  await user.page.getByLabel("Encoding").selectOption("windows-1251");
  await user.sees(".player", "Иванов");
  await user.reload();
  expect(await user.savedFile()).toContain("Иванов");
});

test("gzip is read as far as it is whole, and other archives are named", async (context) => {
  const user = await visit(context);
  const packed = gzipSync(manyGames(400));
  await user.open("games.pgn.gz", packed);
  await user.sees("#game-count", "of 400 games");
  await user.open("cut.pgn.gz", packed.subarray(0, packed.length / 2));
  await user.sees("#game-count", /of [12]\d\d games/);
  await user.click("Show");
  await user.sees("#file-report", "cut short");
  await user.choose("games.zip", "PK\x03\x04 and so on");
  await user.sees("#notice", /games.zip: This is a zip file.*unzip/);
  await user.choose("empty.pgn", "");
  await user.sees("#notice", "empty.pgn: There is no game in it.");
});
