import { execFileSync } from "node:child_process";
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Chess, Game, makePgn, PgnError, parsePgn, readPgn, scanPgn } from "tabiya";
import { expect, test } from "vitest";
import { Random } from "../../tuning/random.js";
import { tempFile } from "../support/files.js";
import { anyGames, mutated } from "../support/games.js";
import { needProgram, sharedPath } from "../support/needs.js";

const movetext = (pgn, options) =>
  makePgn(parsePgn(pgn)[0], { headers: false, width: Number.POSITIVE_INFINITY, ...options }).trim();

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

function readAll(input) {
  const errors = [];
  const warnings = [];
  const games = parsePgn(input, {
    onError: (error) => errors.push(error),
    onWarning: (warning) => warnings.push(warning),
  });
  return { events: games.map(({ headers }) => headers.get("Event")), games, errors, warnings };
}

const shapeOf = ({ san, comments, startingComments, nags, variations }) => [
  san,
  comments,
  startingComments,
  nags,
  variations.map(shapeOf),
];

test.for([
  [
    "1.\u00a0e4 e5 2.Nf3 Nf6 3.Bc4 Bc5 4.0-0 0–0 ½-½",
    "1. e4 e5 2. Nf3 Nf6 3. Bc4 Bc5 4. O-O O-O 1/2-1/2",
  ],
  ["1. e2e4 1… e6 2. e5 d5 3. exd6 e.p. ♞f6 4. Ng1-f3", "1. e4 e6 2. e5 d5 3. exd6 Nf6 4. Nf3 *"],
  ["1. e4 -- 2. d4 Z0 *", "1. e4 -- 2. d4 -- *"],
  ["{a} 1. e4 {b} $1 e5 +/= {c} {d} *", "{ a } 1. e4 $1 { b } 1... e5 $14 { c } { d } *"],
  [
    "1. e4!? ; rest\n% for us\ne5± {[%clk 0:03:00]} 1-0",
    "% for us\n1. e4 $5 { rest } 1... e5 $16 { [%clk 0:03:00] } 1-0",
  ],
  ["1. e4 ; a } b\n*", "1. e4 ; a } b\n*"],
  [
    "1.e4({or}1.d4 d5(1...Nf6))(1.c4)1...e5* {end}",
    "1. e4 ( { or } 1. d4 d5 ( 1... Nf6 ) ) ( 1. c4 ) 1... e5 { end } *",
  ],
])("%j is written in the standard form", ([input, expected]) => {
  expect(movetext(input)).toBe(expected);
  expect(movetext(expected)).toBe(expected);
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

test.for([
  ['[Event "5th "Club" Open"]', '5th "Club" Open'],
  ['[Event "Open \\"]', "Open \\"],
  ['[Event "a \\"b\\" \\\\"] [Site "c"]', 'a "b" \\'],
])("the tag %s is read and escaped", ([tag, value]) => {
  const [game] = parsePgn(`${tag}\n*`);
  expect([game, ...parsePgn(makePgn(game))].map(({ headers }) => headers.get("Event"))).toEqual([
    value,
    value,
  ]);
});

test("games are split on tokens, and a title above the tags gets a warning", () => {
  const { events, errors, warnings } = readAll(
    'My games\n[Event "A"]\n\n\n1. e4 *\n[Event "B"]\n\n*\n[Event "C"]\n1. d4\n[Event "D"]',
  );
  expect([events, errors, warnings.map(({ token }) => token)]).toEqual([
    ["A", "B", "C", "D"],
    [],
    ["My"],
  ]);
});

test.for([
  ["1. e4 Ke7 2. d4 *", "illegal-move", "Ke7"],
  ["1. e4 what *", "invalid-san", "what"],
  ["1. e4 ) *", "invalid-pgn", ")"],
  ["1. e4 [x] e5 *", "invalid-tag", "[x] e5 *"],
  [`1. e4 ${"( 1. d4 ".repeat(300)}`, "too-large", "("],
])("a bad game is reported and its neighbours come through %#", ([moves, code, token]) => {
  const { events, errors } = readAll(`[Event "A"]\n*\n[Event "B"]\n${moves}\n\n[Event "C"]\n*`);
  expect(events).toEqual(["A", "C"]);
  expect(errors).toMatchObject([{ code, game: 2, line: 4, token }]);
});

test.for(["1. e4 { never closed", "1. e4 ( 1. d4", '[FEN "nonsense"]\n*'])(
  "%j spoils only its own game",
  (text) => {
    const { events, errors } = readAll(`[Event "A"]\n${text}\n\n[Event "B"]\n*`);
    expect([events, errors.length]).toEqual([["B"], 1]);
  },
);

test("a game that is too long is refused", () => {
  expect(() => parsePgn("Nf3 Nf6 Ng1 Ng8 ".repeat(50_001))).toThrow("200000 moves");
  expect(() => parsePgn(`1. e4 {${"x\n".repeat(600_000)}}`)).toThrow("a comment may have");
});

test("files read the same however they were saved", () => {
  const text = '[White "Ré ”–"]\n\n1. e4 *\n\n';
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  const saves = [
    Buffer.from(`\uFEFF${text}`),
    utf16,
    Buffer.from(utf16).swap16(),
    Buffer.from(text.replace("”–", "\x94\x96"), "latin1"),
    Buffer.from(text.replaceAll("\n", "\r")),
    Buffer.from(text.replaceAll("\n", "\r\n")),
  ];
  const expected = makePgn(parsePgn(text)[0]);
  for (const bytes of saves)
    expect(parsePgn(Buffer.concat([bytes, bytes])).map((game) => makePgn(game))).toEqual([
      expected,
      expected,
    ]);
});

test.for(["utf8", "utf16le"])("scanned offsets in %s lead to their games", async (encoding) => {
  const path = tempFile(
    "games.pgn",
    Buffer.from('\uFEFF[Event "é"]\r\n1. e4 * [Event "B"] {é} * [Event "C"]\n\n1. d4 *', encoding),
  );
  const index = await collect(scanPgn(createReadStream(path)));
  expect(index.map(({ headers }) => headers.get("Event"))).toEqual(["é", "B", "C"]);
  for (const { offset, headers } of index) {
    const [game] = await collect(readPgn(createReadStream(path, { start: offset })));
    expect(game.headers).toEqual(headers);
  }
});

test("any tree survives a round trip", () => {
  const comment = fc.string().map((text) => text.trim().replace(/\s+/g, " "));
  fc.assert(
    fc.property(
      anyGames,
      fc.nat(),
      fc.array(comment, { maxLength: 6 }),
      fc.string(),
      fc.integer({ min: 10, max: 90 }),
      (chess, seed, comments, event, width) => {
        const game = Game.from(chess);
        const random = new Random(seed);
        const nodes = [game.root, ...game.mainline()];
        game.headers.set("Event", event);
        for (const text of comments) {
          const parent = random.pick(nodes);
          const move = random.pick(parent.position().moves());
          const startingComments = parent.variations.length > 0 ? [text] : [];
          if (move)
            nodes.push(
              parent.add(move, { comments: [text], startingComments, nags: [random.below(256)] }),
            );
        }
        const [read] = parsePgn(makePgn(game, { width }));
        expect([read.headers, shapeOf(read.root)]).toEqual([game.headers, shapeOf(game.root)]);
      },
    ),
  );
});

test("mutated text gives games that can be written, or typed errors", () => {
  const text =
    '[Event "A"]\n[FEN "r3k3/8/8/8/8/8/4P3/4K2R w Kq - 0 1"]\n\n1. e4 $1 {c} (1. O-O O-O-O (1... Ra1)) Kd7 ; x\n1-0\n';
  const property = fc.property(mutated(text + text), (input) => {
    const { games, errors } = readAll(input);
    for (const error of errors) expect(error).toBeInstanceOf(PgnError);
    for (const game of games) expect(parsePgn(makePgn(game))).toHaveLength(1);
  });
  fc.assert(property, { numRuns: 1500 });
});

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

test("the public games survive a round trip and end where pgn-extract says", (context) => {
  const folder = sharedPath(context, "pgn");
  const extract = needProgram(context, "pgn-extract");
  for (const file of readdirSync(folder)) {
    const games = parsePgn(readFileSync(join(folder, file)));
    const written = games.map((game) => makePgn(game));
    expect(
      parsePgn(written.join("\n")).map((game) => makePgn(game)),
      file,
    ).toEqual(written);
    if (games[0].variant !== "chess") continue;
    const output = execFileSync(
      extract,
      ["-s", "-F", "-C", "-w9999", "--allownullmoves", "--nofauxep", join(folder, file)],
      { encoding: "utf8", maxBuffer: 1 << 26 },
    );
    // pgn-extract does not count a null move on the halfmove clock.
    const comparable = (chess) => (written.join().includes(" -- ") ? chess.key() : chess.fen());
    const theirs = [...output.matchAll(/\{ "(.*?)" \}/g)].map(([, fen]) =>
      comparable(new Chess(fen)),
    );
    const ours = games
      .filter(({ root }) => root.variations.length > 0)
      .map(({ root }) => comparable(root.end().position()));
    expect(ours, file).toEqual(theirs);
  }
});
