// The game tree, and writing it.
import { Chess, Game, makePgn, parsePgn, Setup } from "tabiya";
import { expect, test } from "vitest";
import { movesOf } from "./reading.js";

const ENDING = "4k3/8/8/8/8/8/4P3/4K3 w - - 0 1";

const movetext = (pgn, options) => movesOf(parsePgn(pgn)[0], options);
const extraTags = (game) => Object.fromEntries([...game.headers].slice(7));

test("variations can be added, reordered and removed", () => {
  const { root } = new Game();
  const [e4, d4, c4] = ["e4", "d4", "c4"].map((move) => root.add(move));
  const order = () => root.variations.map(({ san }) => san).join(" ");
  c4.promote();
  expect(order()).toBe("e4 c4 d4");
  e4.demote();
  d4.promoteToMain();
  expect(order()).toBe("d4 c4 e4");
  c4.remove();
  root.add("Nf3", { main: true });
  expect(order()).toBe("Nf3 d4 e4");
  expect([root.variation("e2e4"), root.variation("c4"), e4.add("e5").isMainline()]).toEqual([
    e4,
    undefined,
    false,
  ]);
  expect(e4.end().move.uci).toBe("e7e5");
});

test("the root and the first move of a side line start a variation", () => {
  const { root } = parsePgn("1. e4 (1. d4 d5) e5 *")[0];
  const [e4, d4] = root.variations;
  const starts = [root, e4, d4, d4.end()].map((node) => node.startsVariation());
  expect(starts).toEqual([true, false, true, false]);
});

test("a game's start can be set and cleared", () => {
  const [game] = parsePgn("1. e4 *");
  for (const start of [ENDING, new Setup(ENDING), new Chess(ENDING)]) {
    game.setStart(start);
    expect(extraTags(game)).toEqual({ SetUp: "1", FEN: ENDING });
    expect(game.root.end().position().fen()).toBe("4k3/8/8/8/4P3/8/8/4K3 b - - 0 1");
  }
  game.setStart(new Chess(undefined, { variant: "atomic" }));
  expect(extraTags(game)).toEqual({ Variant: "Atomic" });
  game.setStart(new Chess());
  expect(extraTags(game)).toEqual({});
});

test("a start that some line does not fit changes nothing", () => {
  const [game] = parsePgn("1. e4 (1. d4) *");
  expect(() => game.setStart(ENDING)).toThrow("do not fit");
  expect(extraTags(game)).toEqual({});
});

test("tags are written in export format", () => {
  const [game] = parsePgn(`[a "1"] [Z "2"] [FEN "${ENDING}"] [ECO "3"] [Result "½-½"] [White "W"]`);
  expect(makePgn(game)).toBe(`[Event "?"]
[Site "?"]
[Date "????.??.??"]
[Round "?"]
[White "W"]
[Black "?"]
[Result "1/2-1/2"]
[ECO "3"]
[FEN "${ENDING}"]
[SetUp "1"]
[Z "2"]
[a "1"]

1/2-1/2
`);
});

test.for([
  ["", "*"],
  ["0-0", "0-0"],
])("a Result of %j is written as %s", ([result, written]) => {
  const game = new Game();
  game.headers.set("Result", result);
  expect(makePgn(game)).toContain(`[Result "${written}"]\n\n*\n`);
});

test("the writer can leave parts out and keeps to its width", () => {
  const pgn = "1. e4 $1 {a long comment of several words} (1. d4) e5 *";
  expect(movetext(pgn, { comments: false })).toBe("1. e4 ( 1. d4 ) 1... e5 *");
  expect(movetext(pgn, { comments: false, variations: false })).toBe("1. e4 e5 *");
  expect(
    Math.max(
      ...movetext(pgn, { width: 20 })
        .split("\n")
        .map((line) => line.length),
    ),
  ).toBeLessThanOrEqual(20);
});
