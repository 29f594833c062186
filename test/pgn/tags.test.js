import { makePgn, parsePgn } from "tabiya";
import { expect, test } from "vitest";
import { movesOf, readAll, tagOf } from "./reading.js";

test.for([
  ['[Event "5th "Club" Open"]', '5th "Club" Open'],
  ['[Event "Open \\"]', "Open \\"],
  ['[Event "a \\"b\\" \\\\"] [Site "c"]', 'a "b" \\'],
  ["[Event “A”]", "A"],
  ['[Event"A"]', "A"],
  ['[Event\n"A"]', "A"],
  ['[\r\n  event\r\n  "A"\r\n] [Site "c"]', "A"],
  ['[Event "A\nB"]', "A B"],
])("the tag %j is read and escaped", ([tag, value]) => {
  const [game] = parsePgn(`${tag}\n*`);
  expect([game, ...parsePgn(makePgn(game))].map(tagOf("Event"))).toEqual([value, value]);
});

test("standard tags are known in any case, and others keep theirs", () => {
  const fen = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNB1KBNR w KQkq - 0 1";
  const [game] = parsePgn(`[fen "${fen}"] [VARIANT "Atomic"] [WhiteELO "1"] [myTAG "2"] *`);
  expect([game.start().fen(), game.variant]).toEqual([fen, "atomic"]);
  expect([...game.headers.keys()].slice(7)).toEqual(["FEN", "Variant", "WhiteElo", "myTAG"]);
});

test.for([
  ["wild/fr", "chess"],
  ["wild/0", "chess"],
  ["Regular", "chess"],
  ["Freestyle", "chess"],
  ["Double Fischer Random", "chess"],
  ["Odds Chess", "chess"],
  ["?", "chess"],
  ["giveaway", "antichess"],
])("the variant %s is %s", ([name, variant]) => {
  expect(parsePgn(`[Variant "${name}"]\n1. e4 *`)[0].variant).toBe(variant);
});

test("a king on the d-file castles in wild/fr, but is refused by name in wild/0", () => {
  const read = (variant, back) =>
    readAll(`[Variant "${variant}"] [FEN "${back}/5p2/8/8/8/8/8/4K2R w Kkq -"] 1. O-O O-O *`);
  expect(movesOf(read("wild/fr", "r2k3r").games[0])).toBe("1. O-O O-O *");
  for (const back of ["r2k3r", "r2k1b1r"])
    expect(read("wild/0", back).errors).toMatchObject([{ code: "unsupported-variant" }]);
});

test.for(["8/p7/8/8/8/8/P7/8 w - - 0 1", "8/8/8/8/8/8/8/8 w KQkq - 0 1", "P7/8/8/kK6/8/8/8/k7"])(
  "%s is kept as a diagram, but cannot be played from",
  (fen) => {
    const { games, errors, warnings } = readAll(
      `[Event "A"]\n[FEN "${fen}"]\n\n{Look} *\n\n[FEN "${fen}"]\n\n1. -- *`,
    );
    expect(games.map(tagOf("FEN"))).toEqual([fen]);
    expect(parsePgn(makePgn(games[0])).map((game) => movesOf(game))).toEqual(["{ Look } *"]);
    expect(warnings).toMatchObject([{ code: "illegal-position", game: 1, line: 2 }]);
    expect(errors).toMatchObject([{ game: 2, line: 6 }]);
  },
);

test("a FEN is used though SetUp is 0, with a warning", () => {
  const { games, warnings } = readAll('[FEN "4k3/8/8/8/8/8/8/4K3 w - -"]\n[SetUp "0"]\n1. Kd1 *');
  expect(movesOf(games[0])).toBe("1. Kd1 *");
  expect(warnings).toMatchObject([{ code: "setup-conflict", line: 2 }]);
});
