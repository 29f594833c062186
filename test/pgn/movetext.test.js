// Moves, glyphs, comments and results as people write them.
import { describe, expect, test } from "vitest";
import { movesOf, readAll } from "./reading.js";

/** The move text of the one game, in export format, and the codes of what was said about it. */
function read(text) {
  const { games, errors, warnings } = readAll(text);
  return [
    ...games.map((game) => movesOf(game)),
    ...[...errors, ...warnings].map(({ code }) => code),
  ];
}

const ITALIAN = "1. e4 e5 2. Nf3 Nf6 3. Bc4 Bc5";

test.for([
  ["1.\u00a0e4 e5 2.Nf3 Nf6 3.Bc4 Bc5 4.0-0 0–0 ½-½", `${ITALIAN} 4. O-O O-O 1/2-1/2`],
  ["1. e2e4 1… e6 2. e5 d5 3. exd6 e.p. ♞f6 4. Ng1-f3", "1. e4 e6 2. e5 d5 3. exd6 Nf6 4. Nf3 *"],
  ["1. Pe4 Pe5 2. Pf3", "1. e4 e5 2. f3 *"],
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
  ["$10 1. e4 *", "1. e4 $10 *"],
  ["{a} $10 *", "$10 { a } *"],
  ["1. e4 e5 ($142 1... c5) *", "1. e4 e5 ( 1... c5 $142 ) *"],
  ["1. e4 e5 (1... ⌓c5) (≤1...a6) *", "1. e4 e5 ( 1... c5 $142 ) ( 1... a6 $143 ) *"],
  ["1. e4 e5 2. $1 Nf3 ∆2... Nc6", "1. e4 e5 2. Nf3 $1 Nc6 $140 *"],
  ["1. e4 $142 1... e5 *", "1. e4 $142 e5 *"],
  ["1. e4 f5 2. Qh5+= g6+=", "1. e4 f5 2. Qh5+ $10 g6 $14 *"],
])("%j is written in the standard form", ([input, expected]) => {
  expect([read(input), read(expected)]).toEqual([[expected], [expected]]);
});

test.for(["--", "---", "----", "––", "<>", "Z0", "0000", "@@@@", "null", "pass"])(
  "%s is a null move, but not in check",
  (pass) => {
    expect(read(`1. e4 e5 (1... ${pass} 2. d4) 2. ${pass}! *`)).toEqual([
      "1. e4 e5 ( 1... -- 2. d4 ) 2. -- $1 *",
    ]);
    expect(read(`1. e4 f5 2. Qh5+ ${pass} *`)).toEqual(["illegal-move"]);
  },
);

test.for([
  ["□", 7, 7],
  ["∞", 13, 13],
  ["⩲", 14, 14],
  ["³", 15, 15],
  ["+–", 18, 18],
  ["⨀", 23, 22],
  ["⟳", 32, 33],
  ["↑", 36, 37],
  ["→", 40, 41],
  ["=/∞", 44, 45],
  ["⇆", 132, 133],
  ["∆", 140, 140],
  ["N", 146, 146],
])("%s is $%i after White's move and $%i after Black's", ([symbol, white, black]) => {
  for (const gap of ["", " "])
    expect(read(`1. e4${gap}${symbol} e5${gap}${symbol} *`)).toEqual([
      `1. e4 $${white} e5 $${black} *`,
    ]);
});

describe("piece letters", () => {
  const GAME = "1. e4 d5 2. exd5 c6 3. dxc6 Nf6 4. cxb7 Qd5 5. bxa8=R Bg4+ 6. Rxb8+ Kd7 *";
  const PLAYED = GAME.replace("g4+", "g4");

  test.for([
    ["German", "K D T L S"],
    ["French", "R D T F C"],
    ["Spanish or Italian", "R D T A C"],
    ["Dutch", "K D T L P"],
    ["Hungarian", "K V B F H"],
    ["Russian", "Кр Ф Л С К"],
  ])("in %s are read, with a warning", ([language, letters]) => {
    const foreign = GAME.replace(/[KQRBN]/g, (each) => letters.split(" ")["KQRBN".indexOf(each)]);
    const { games, warnings } = readAll(`\n${foreign.replace("*", "{Sf3} *")}\n1. Nf3 *`);
    expect(games.map((game) => movesOf(game))).toEqual([
      PLAYED.replace("*", "{ Sf3 } *"),
      "1. Nf3 *",
    ]);
    expect(warnings).toMatchObject([{ code: "piece-letters", game: 1, line: 2 }]);
    expect(warnings[0].message).toContain(`as ${language}`);
  });

  test.for([
    ["1. e4 e5 2. Pf3 *", "1. e4 e5 2. Nf3 *"],
    ["1. e4 e5 2. Re2 Re7 *", "1. e4 e5 2. Ke2 Ke7 *"],
    ['[FEN "4k3/8/8/8/8/8/4P3/4K3 w - -"] 1. Rd2 *', "1. Kd2 *"],
  ])("that English has too are read in %j", ([text, expected]) => {
    expect(read(text)).toEqual([expected, "piece-letters"]);
  });

  test.for([
    ["1. e4 e5 2. Sf3 Sc5 *", /at "Sc5".*as German/],
    ["1. e4 e5 2. Nf3 Sc6 *", /S is a piece letter in German/],
    ["1. e4 e5 2. Re2 *", /R is the king in French/],
    ["1. e4 e5 2. Nf3 Re7 3. Re2 *", /Illegal move Re7 in .* 2$/],
  ])("that fit no language in %j give the likely cause", ([text, message]) => {
    expect(readAll(text).errors[0].message).toMatch(message);
  });
});

test.for([
  ["1. f3 e5 2. g4 Qh4#0-1", "1. f3 e5 2. g4 Qh4# 0-1"],
  ["1. e4 e51-0", "1. e4 e5 1-0"],
  ["1. e4!1/2-1/2", "1. e4 $1 1/2-1/2"],
  [`${ITALIAN} 4. 0-01-0`, `${ITALIAN} 4. O-O 1-0`],
  ["1. e4 e5 1/2 - 1/2", "1. e4 e5 1/2-1/2"],
  ["1. e4 e5 2. 0 – 1", "1. e4 e5 0-1"],
  ["1. e4 0,5:0,5", "1. e4 1/2-1/2"],
  ["1. e4 ½", "1. e4 1/2-1/2"],
  ['[Result "1:0"] 1. e4 *', "1. e4 1-0"],
  ['[Result "won"] 1. e4 1-0', "1. e4 1-0", "result-conflict"],
  ['[Result "won"] 1. e4 *', "1. e4 *", "result-conflict"],
  ['[Result "1-0"] 1. e4', "1. e4 1-0", "missing-result"],
  [`[Result "0-0"] ${ITALIAN} 0-0`, `${ITALIAN} *`],
  [`[Result "0-0"] ${ITALIAN} 4. 0-0 0-0 0-0 {late}`, `${ITALIAN} 4. O-O O-O { late } *`],
  [`[Result "0-0"] ${ITALIAN} 4. 0-0 *`, `${ITALIAN} 4. O-O *`, "forfeit-or-castling"],
  [`[Result "*"] ${ITALIAN} 0-0`, `${ITALIAN} 4. O-O *`],
  ['[Result "+/-"] 1. e4 +/-', "1. e4 *"],
  ['[Result "1/2-0"] 1. e4 ½-0', "1. e4 *"],
])("the result of %j is read", ([text, ...expected]) => {
  expect(read(text)).toEqual(expected);
});

test.for([
  ["{a {b} }", "a {b}"],
  ["{a\n{b}\nc}", "a {b} c"],
  ["{a {b}", "a {b"],
  ["{a}}", "a"],
])("the stray brace in %j gets a warning", ([comment, expected]) => {
  const { games, warnings } = readAll(`\n1. e4 ${comment} e5 {c} *`);
  expect([...games[0].mainline()].map(({ comments }) => comments)).toEqual([[expected], ["c"]]);
  expect(warnings).toMatchObject([{ code: "stray-brace", line: 2 }]);
});
