import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Chess, parsePgn } from "tabiya";
import { nameOpening, openingAt, openingOf } from "tabiya/openings";
import { expect, test } from "vitest";

const gameOf = (pgn) => parsePgn(pgn)[0];
const NAJDORF = "1. e4 c5 2. Nf3 d6 3. d4 cxd4 4. Nxd4 Nf6 5. Nc3 a6";

function tagsAfterNaming(pgn) {
  const game = gameOf(pgn);
  nameOpening(game);
  return [game.headers.get("ECO"), game.headers.get("Opening")];
}

test("a game is named for its last named position, by any order of moves", () => {
  const najdorf = { eco: "B90", name: "Sicilian Defense: Najdorf Variation" };
  expect(openingOf(gameOf(`${NAJDORF} 6. Rb1 Ra7 *`))).toEqual(najdorf);
  expect(openingOf(gameOf("1. Nf3 a6 2. Nc3 d6 3. e4 c5 4. d4 cxd4 5. Nxd4 Nf6 *"))).toEqual(
    najdorf,
  );
});

test("a position is found as a Chess or as a FEN, however it gives en passant", () => {
  const fen = "rnbqkbnr/pp1ppppp/8/2p5/4P3/8/PPPP1PPP/RNBQKBNR w KQkq c6 0 2";
  expect(openingAt(fen)).toEqual({ eco: "B20", name: "Sicilian Defense" });
  expect(openingAt(new Chess(fen))).toEqual(openingAt(fen));
  expect(openingAt(new Chess())).toBeUndefined();
});

test.for([
  ["1. e4 c5 *", "B20", "Sicilian Defense"],
  ['[ECO "B99"] [Opening "Mine"] 1. e4 c5 *', "B99", "Mine"],
  ['[Opening "Mine"] 1. e4 c5 *', "B20", "Mine"],
  ['[ECO "?"] [Opening ""] 1. e4 c5 *', "B20", "Sicilian Defense"],
  ['[Variant "Atomic"] 1. e4 c5 *', undefined, undefined],
  ['[FEN "4k3/8/8/8/8/8/4P3/4K3 w - - 0 1"] 1. e4 *', undefined, undefined],
])("the tags of %s are %s and %s", ([pgn, ...tags]) => {
  expect(tagsAfterNaming(pgn)).toEqual(tags);
});

test.for(["index.cjs", "browser.js", "tabiya.js"])("%s does not carry the names", (bundle) => {
  const path = createRequire(import.meta.url).resolve(`#dist/${bundle}`);
  expect(readFileSync(path, "utf8").includes("Najdorf Variation")).toBe(false);
});
