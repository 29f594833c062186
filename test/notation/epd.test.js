import fc from "fast-check";
import { Chess, makeEpd, parseEpd, START_FEN } from "tabiya";
import { expect, test } from "vitest";
import { standardGames } from "../support/games.js";
import { sharedLines } from "../support/needs.js";
import { expectOnlyTypedErrors } from "./typed-errors.js";

const FEN = "6k1/1P3ppp/8/8/8/8/2P5/R2R2K1 w - -";

/** The operations as they are written back, and the codes of the warnings. */
function reread(text) {
  const { position, operations, warnings = [] } = parseEpd(`${FEN} ${text}`);
  return [makeEpd(position, operations).slice(FEN.length + 1), ...warnings.map(({ code }) => code)];
}

test("an opcode that is also a move is not written after bm", () => {
  const written = makeEpd(new Chess(), { bm: ["d4"], e4: true });
  expect(parseEpd(written).operations).toMatchObject({ bm: [{ to: "d4" }], e4: true });
});

test("operands have types", () => {
  const { position, operations } = parseEpd(
    `${START_FEN.slice(0, -4)} bm e4 Nf3; id "a; \\"b\\""; ce -12; pv d4 d5; hmvc 4; noop; x 1 "2";`,
  );
  expect(operations).toMatchObject({
    bm: [{ uci: "e2e4" }, { uci: "g1f3" }],
    id: 'a; "b"',
    ce: -12,
    pv: [{ color: "white" }, { color: "black" }],
    noop: true,
    x: [1, "2"],
  });
  expect(position.halfmoves).toBe(4);
});

test("a full FEN keeps its counters, and a mate may be written bm #N", () => {
  const { position, operations } = parseEpd("8/8/1k6/8/4Q3/7K/8/8 w - - 12 40 bm #5;");
  expect([position.halfmoves, position.fullmoves, operations]).toEqual([12, 40, { dm: 5 }]);
});

test("survives a round trip", () => {
  fc.assert(
    fc.property(standardGames, fc.string(), fc.integer(), (chess, id, ce) => {
      const operations = {
        bm: chess.moves().slice(0, 3),
        id,
        ce,
        hmvc: chess.halfmoves,
        fmvn: chess.fullmoves,
      };
      const read = parseEpd(makeEpd(chess, operations));
      expect([read.position.fen(), read.operations]).toEqual([chess.fen(), operations]);
    }),
  );
});

test("gives only typed errors for mutated text", () =>
  expectOnlyTypedErrors(`${START_FEN} bm e4; id "x"; hmvc 3; pv e4 e5;`, parseEpd));

test.for([
  "tactics/wacnew.epd",
  "tactics/STS1-STS15_LAN_v3.epd",
  "tactics/bratko-kopec.epd",
  "mates/mates2000.epd",
])("reads %s", (file, context) => {
  for (const line of sharedLines(context, file)) {
    const { bm, dm } = parseEpd(line).operations;
    expect(bm?.length || dm, line).toBeTruthy();
  }
});

test.for([
  ["bm Ra8 +;", "bm Ra8#;"],
  ["; am Rd8 # ? Rd7 !? +-", "am Rd8# Rd7;"],
  ["bm b8 = Q +;", "bm b8=Q#;"],
  ["bm b8/R Ra7/Rd7 or c4, Kf1", "bm b8=R# Ra7 Rd7 c4 Kf1;"],
  ["pv 1. Rd7 1...h6 2.Ra8+;", "pv Rd7 h6 Ra8+;"],
  ["bm Rd8#; v=-32", "bm Rd8#; v -32;"],
  ['bm=Rd8; id="a b"; eval = draw', 'bm Rd8#; eval draw; id "a b";'],
  ["bm Rd8 #1;", "bm Rd8#; dm 1;"],
  ["bm Rd8#\0", "bm Rd8#;"],
  ["bm Rd8#; \0\x1a", "bm Rd8#;"],
  ["bm Rd8#\0 Ra8 mate $1 1-0", "bm Rd8# Ra8#;"],
  ['bm Rd8;id"x";', 'bm Rd8#; id "x";'],
  ['id "a "b" c"; c0 "d";', 'c0 "d"; id "a \\"b\\" c";', "bare-quote"],
  ['c0 "C:\\dir\\"; dm 1', 'c0 "C:\\\\dir\\\\"; dm 1;', "bare-quote"],
  ['id "x"bm Rd7;', 'bm Rd7; id "x";', "missing-semicolon"],
  ["bm Rd7; AM Ra7;", "AM Ra7; bm Rd7;", "opcode-case"],
  ["dm 1; dm 1;", "dm 1;"],
  ["bm Rd7 c4 c3;", "bm Rd7 c4 c3;"],
  ['bm Rd7; c4 "a comment";', 'bm Rd7; c4 "a comment";'],
  ["c0 I am sure of the id here;", 'c0 "I am sure of the id here";'],
  ["constructor 1;", "constructor 1;"],
  ["x==", "x;"],
  ["bm Rd8#; bm Rd7;", "bm Rd8# Rd7;", "repeated-opcode"],
  ['c0 "a"; c0 "b";', 'c0 "a b";', "repeated-opcode"],
  ["bm Rd8#; Ra8#; ", "bm Rd8# Ra8#;", "stray-move"],
  ["bm Rd7; Ra7; c4", "bm Rd7 Ra7 c4;", "stray-move", "stray-move"],
  ["bm Rd8# dm 1", "bm Rd8#; dm 1;", "missing-semicolon"],
  ["dm 1 bm Rd8#", "bm Rd8#; dm 1;", "missing-semicolon"],
  ["bm Rd8# v=-32", "bm Rd8#; v -32;", "missing-semicolon"],
  ['bm c4 c3 "a comment"', 'bm c4; c3 "a comment";', "missing-semicolon"],
  ['am Rd6; id "x" bm Kf1;', 'am Rd6; bm Kf1; id "x";', "missing-semicolon"],
  ["id WAC.1 bm Kf1;", 'bm Kf1; id "WAC.1";', "missing-semicolon"],
  ["bm Rd8#; Hector-So, Malmo 2011", "bm Rd8#;", "remark"],
  ["dm 0;", "dm 0;", "no-mate"],
])("%j is read as %j", ([text, ...expected]) => expect(reread(text)).toEqual(expected));

test.for([
  ["dm 1; dm 2;", "dm is given twice"],
  ["pv Rd7; pv Ra7;", "pv is given twice"],
  ["ce 1e999;", "ce needs one number"],
  ["sm Rd7 Ra7;", "sm needs one move"],
  ["bm Rd7 banana;", '"banana" is not a move'],
  ["- bm Rd7;", '"-" is not an opcode'],
  ['id "x; bm Rd7;', "never closed"],
  [`c0 ${"x".repeat(70_000)}`, "over 65536 characters"],
])("bad operations %# are refused", ([text, reason]) => expect(() => reread(text)).toThrow(reason));

test("a counter may be joined to the dash before it, and an impossible right is reported", () => {
  expect(parseEpd(`${FEN}3 12; bm Rd8`).position.fen()).toBe(`${FEN} 3 12`);
  expect(parseEpd(FEN.replace("- -", "K e6")).warnings).toMatchObject([
    { code: "bad-castling-rights" },
    { code: "bad-en-passant" },
  ]);
});

test("a line may have been through a word processor", () => {
  const { position, operations } = parseEpd(`${FEN.replace("- -", "– –")} id “a – b”;`);
  expect(makeEpd(position, operations)).toBe(`${FEN} id "a – b";`);
});

test("operations are written in ASCII order, and unknown operands as they were read", () => {
  const unknown = 'Zz Rd7 "Rd7" 1.50 "7";';
  expect(reread(`id "x"; refcom conclude; ${unknown} bm Rd7; D10 1; D2 1;`)).toEqual([
    `D10 1; D2 1; ${unknown} bm Rd7; id "x"; refcom conclude;`,
  ]);
  const { position, operations } = parseEpd(`${FEN} kept word; changed word;`);
  expect(makeEpd(position, { ...operations, changed: "a; b" })).toBe(
    `${FEN} changed "a; b"; kept word;`,
  );
  expect(makeEpd(new Chess(FEN), { note: "word" })).toBe(`${FEN} note "word";`);
});

test.for([
  [{ ce: Number.NaN }, "ce needs one number"],
  [{ sm: ["Rd7", "Ra7"] }, "sm needs one move"],
  [{ bm: 5 }, "not a move"],
])("%j is not written, since it could not be read back", ([operations, reason]) =>
  expect(() => makeEpd(new Chess(FEN), operations)).toThrow(reason),
);

test("the en passant square can always be written", () => {
  const chess = new Chess().after("e4");
  expect(makeEpd(chess)).toMatch(/KQkq -$/);
  expect(makeEpd(chess, {}, { enPassant: "always" })).toMatch(/KQkq e3$/);
});
