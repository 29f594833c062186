// Where one game ends and the next begins, and that a bad one spoils no other.
import { parsePgn } from "tabiya";
import { describe, expect, test } from "vitest";
import { movesOf, readAll, tagOf } from "./reading.js";

const NEXT = '[White "B"]\n\n1. d4 {b} *\n';
const NEXT_MOVES = "1. d4 { b } *";
const ENDING = "4k3/8/8/8/8/8/4P3/4K3 w - - 0 1";

const allMoves = (games) => games.map((game) => movesOf(game));

describe("a bad game spoils no other", () => {
  test.for([
    ["1. e4 Ke7 2. d4 *", "illegal-move", "Ke7"],
    ["1. e4 what *", "invalid-san", "what"],
    ["1. e4 ) *", "invalid-pgn", ")"],
    ["1. e4 ( 1. d4", "invalid-pgn", "("],
    ["1. e4 ( 1. d4 *", "invalid-pgn", "("],
    ["1. e4 [x] e5 *", "invalid-tag", "[x] e5 *"],
    ['[Site "x\n\n1. e4 *', "invalid-tag", '[Site "x'],
    ['Site "x"]\n\n1. e4 *', "invalid-tag", 'Site "x"]'],
    ['[FEN "nonsense"]\n[Round "1"]\n\n1. e4 *', "invalid-fen", ""],
    ['[Variant "shogi"]\n[Round "1"]\n\n1. e4 *', "unknown-variant", ""],
    ["1. e4 { never closed", "invalid-pgn", "{ never closed"],
  ])("%j", ([text, code, token]) => {
    const { games, errors } = readAll(`${NEXT}[Event "Bad"]\n${text}\n\n${NEXT}`);
    expect(allMoves(games)).toEqual([NEXT_MOVES, NEXT_MOVES]);
    expect(errors).toMatchObject([{ code, game: 2, line: 5, token }]);
  });

  test.for([
    ["a line of 10 MB", () => `1. e4 {${"x".repeat(1e7)}} *`, "a line may have"],
    ["a tag of 10 MB", () => `[Site "${"x".repeat(1e7)}"]\n\n1. e4 *`, "a line may have"],
    ["a comment of 2 MB", () => `1. e4 {${"x".repeat(2e6)}} *`, "a comment may have"],
    ["a wrapped comment", () => `1. e4 {${`${"x".repeat(99)}\n`.repeat(2e4)}} *`, "a comment may"],
    ["9 MB of comments", () => `1. e4 ${`{${"x".repeat(1e6)}}\n`.repeat(9)}*`, "a game may", 10],
    ["200,004 moves", () => "Nf3 Nf6 Ng1 Ng8 ".repeat(50_001), "200000 moves"],
    ["300 nested variations", () => `1. e4 ${"( 1. d4 ".repeat(300)}`, "nest 256 deep"],
  ])("%s", ([, text, reason, line = 2]) => {
    const { games, errors } = readAll(`[Event "Bad"]\n${text()}\n${NEXT}`);
    expect(games.map(tagOf("White"))).toEqual(["B"]);
    expect(errors).toMatchObject([{ code: "too-large", game: 1, line }]);
    expect(errors[0].message).toContain(reason);
  });

  test.for([
    "1. e4 {LONG} *\n1. d4 *",
    "1. e4 {LONG}\n\n1. d4 *",
    "{LONG} 1. e4 1-0\n\n1. d4 *",
    "{LONG}\n\n1. e4 *\n1. d4 *",
    "1. d4\n\n1. e4 {LONG} *",
    '[Event "Bad"] 1. e4 {LONG} *\n[White "B"]\n1. d4 *',
    "{oops 1. e4 *\n\n1. d4 *",
  ])("text that is passed over hides no game in %j", (text) => {
    const { games, errors } = readAll(text.replace("LONG", "x".repeat(9e6)));
    expect([allMoves(games), errors.length]).toEqual([["1. d4 *"], 1]);
  });

  test("without onError it throws", () => {
    expect(() => parsePgn(`${NEXT}\n1. e5 *`)).toThrow('Game 2, line 5, at "e5"');
  });

  test("control characters stay out of the message", () => {
    expect(readAll('[Event "A"]\n[\x1b[2J\x07').errors[0].message).toContain("[\uFFFD[2J\uFFFD");
  });
});

describe("an unclosed comment is reported where it opens", () => {
  test.for([
    ["with tags", "1. e4 {oops *\n\n", '[Event "E"]\n\n1. d4 *\n\n', NEXT],
    ["with no blank lines", "1. e4 {oops\n", '[Event "E"]\n1. d4 *\n', NEXT],
    ["with no tags", "1. e4 {oops *\n", "1. d4 *\n", "1. d4 {b} *"],
    ["with no results", "1. e4 {oops\n\n", "1. d4\n\n", "1. d4 {b}"],
    ["with no brace at all", "1. e4 {oops *\n\n", '[Event "E"]\n1. d4 *\n', "1. d4 ;b\n*"],
    ["with a stray brace", "1. e4 {oops *\n\n", '[Event "E"]\n1. d4 } *\n', NEXT],
    ["with a note and a stray brace", "1. e4 {oops *\n\n", '%\n[Event "E"]\n1. d4 } *\n', NEXT],
    ["with a brace in a tag", "1. e4 {oops\n\n", '[Event "}"]\n1. d4 *\n', NEXT],
    ["longer than any comment", "1. e4 {oops\n\n", `[Site "${"x".repeat(2e4)}"]\n*\n`, NEXT],
  ])("before 100 games %s", ([, bad, middle, last]) => {
    const { games, errors } = readAll(bad + middle.repeat(99) + last);
    expect([games.length, movesOf(games[99])]).toEqual([100, NEXT_MOVES]);
    expect(errors).toMatchObject([{ code: "invalid-pgn", game: 1, line: 1 }]);
  });

  test.for(["a\n\n1. d4 is good too", "a\n[%clk 0:01:00]\n\nb", "a *\n\nb", "a\n; b\n% c"])(
    "but {%j} is only a comment",
    (comment) => {
      const { games, errors, warnings } = readAll(`1. e4 {${comment}} e5 *`);
      expect(games[0].root.variations[0].comments).toEqual([comment.replace(/\s+/g, " ")]);
      expect([games.length, errors, warnings]).toEqual([1, [], []]);
    },
  );
});

test.for([
  ['See\n[Event "X"] 1. d4', "game-in-comment"],
  ['As in 1-0\n[Event "X"]\n1. d4', "game-in-comment"],
  ["a\n\n{b} c", "stray-brace"],
])("{%j} is a comment, with a warning", ([comment, code]) => {
  const { games, warnings } = readAll(`1. e4 {${comment}} e5 *`);
  expect([games.map(({ root }) => root.end().san), warnings]).toMatchObject([["e5"], [{ code }]]);
});

test("a comment that holds a { does not end at a } in the next game's broken tag", () => {
  const { games } = readAll(`{ { } 1. e4 *\n\n[Event "}]\n\n1. c4 *\n\n${NEXT}`);
  expect(allMoves([games[0], games.at(-1)])).toEqual(["{ { } 1. e4 *", NEXT_MOVES]);
});

test("words in a Result tag are kept when the moves give no result", () => {
  expect(parsePgn('[Result "adjourned"] 1. e4 *').map(tagOf("Result"))).toEqual(["adjourned"]);
});

test.for([
  [`1. e4 1-0\n{a}\n\n${NEXT}`, "1. e4 { a } 1-0", NEXT_MOVES],
  [`1. e4 1-0\n{a}\n${NEXT}`, "1. e4 { a } 1-0", NEXT_MOVES],
  [`1. e4 1-0\n; a\n{b\nc}\n\n${NEXT}`, "1. e4 { a } { b c } 1-0", NEXT_MOVES],
  [`1. e4 1-0\n\n{a}\n${NEXT}`, "1. e4 1-0", `{ a } ${NEXT_MOVES}`],
  ["1. e4 1-0\n\n{a}\n\n1. d4 *", "1. e4 1-0", "{ a } 1. d4 *"],
  ["1. e4 1-0\n\n{a}", "1. e4 { a } 1-0"],
])("a comment between games finds its own in %j", ([text, ...expected]) => {
  expect(allMoves(parsePgn(text))).toEqual(expected);
});

test.for([
  ["1. e4 e5\n\n1. d4 d5", "1. e4 e5 *", "1. d4 d5 *"],
  ["1.e4 e5 2.Nf3\n1.Nf3\n1 c4", "1. e4 e5 2. Nf3 *", "1. Nf3 *", "1. c4 *"],
  ['[White "A"]\n1. e4 e5\n1. d4 d5', "1. e4 e5 *", "1. d4 d5 *"],
  ["1. e4 {a}\n\n{b} 1. d4", "1. e4 { a } *", "{ b } 1. d4 *"],
  ["1. e4 e5\n\n2. d4 d5", "1. e4 e5 2. d4 d5 *"],
  ["1. e4\n\n1... e5", "1. e4 e5 *"],
  ["1. e4\n1. e5", "1. e4 e5 *"],
  ["1. e4 (\n1. d4) *", "1. e4 ( 1. d4 ) *"],
  ['[White "A"]\n1. e4 e5 2. Nf3 Nc6\n1. Bc4 *', "1. e4 e5 2. Nf3 Nc6 3. Bc4 *"],
])("move numbers part games with no result in %j", ([text, ...expected]) => {
  expect(allMoves(parsePgn(text))).toEqual(expected);
});

test("moves with no numbers go on after a blank line, with a warning", () => {
  const { games, warnings } = readAll("e4 e5\n\nd4 d5");
  expect(allMoves(games)).toEqual(["1. e4 e5 2. d4 d5 *"]);
  expect(warnings).toMatchObject([{ code: "move-number", line: 3 }]);
});

test.for(['\n\n[White "B"]', '\n[White "B"]', '\n\n[Event "B"]', '\n\n{a}\n\n[white "B"]'])(
  "a game of tags alone keeps its FEN from %j",
  (next) => {
    const games = parsePgn(`[White "A"]\n[FEN "${ENDING}"]${next}\n\n1. e4 *`);
    expect(games.map(tagOf("FEN"))).toEqual([ENDING, undefined]);
    expect(movesOf(games[1])).toBe("1. e4 *");
  },
);

test.for([
  ['[Event "A"]\n[Result "1-0"]\n\n[ECO "B00"]\n\n1. e4 1-0', "1-0"],
  ['[Event "A"]\n\n[Result "0-0"]\n\n\n[ECO "B00"]\n1. e4 0-0', "0-0"],
])("a blank line after the roster parts no game in %j", ([text, result]) => {
  const { games, warnings } = readAll(text);
  expect(games.map(({ headers }) => Object.fromEntries(headers))).toMatchObject([
    { Event: "A", Result: result, ECO: "B00" },
  ]);
  expect([games[0].root.end().san, warnings]).toEqual(["e4", []]);
});

test("a FEN alone is a game of its own before an Event", () => {
  const games = parsePgn(`[FEN "${ENDING}"]\n\n[Event "B"]\n\n1. e4 *`);
  expect(games.map(tagOf("FEN"))).toEqual([ENDING, undefined]);
});

test("games need no blank lines or results, and a title above them gets a warning", () => {
  const { games, errors, warnings } = readAll(
    'My games\n[Event "A"]\n\n\n1. e4 *\n[Event "B"]\n\n*\n[Event "C"]\n1. d4\n[Event "D"]',
  );
  expect([games.map(tagOf("Event")), errors]).toEqual([["A", "B", "C", "D"], []]);
  expect(warnings).toMatchObject([{ code: "stray-text", token: "My", line: 1 }]);
});

test("text that holds no game is an error", () => {
  expect(() => parsePgn("Dear Sir,\nI resign.")).toThrow('"Dear" is not a move');
});

test("a last 0-0 is castling where the tag has another forfeit", () => {
  const [game] = parsePgn('[Result "+/-"]\n\n1. e4 e5 2. Nf3 Nf6 3. Bc4 Bc5 4. 0-0');
  expect(game.root.end().san).toBe("O-O");
});

test("variations may nest as deep as the limit, and no deeper", () => {
  const nested = (depth) => `1. e4 ${"( 1. d4 ".repeat(depth)}${") ".repeat(depth)}*`;
  expect([256, 257].map((depth) => readAll(nested(depth)).games.length)).toEqual([1, 0]);
});

test("a game's rules do not carry over to the next", () => {
  const moves = "1. e4 d5 2. exd5 Qxd5 3. P@e4 *";
  const { games, errors } = readAll(`[Variant "Crazyhouse"]\n${moves}\n\n${moves}`);
  expect([games.length, errors]).toMatchObject([1, [{ game: 2, token: "P@e4" }]]);
});
