// What the protocol says to pass over, and what a person types who does not know it.
import { expect, test } from "vitest";
import { readPosition } from "../../src/uci/position.js";
import { converse } from "../support/processes.js";
import { bestMoves, starting } from "../support/uci.js";

const KINGS = "4k3/8/8/8/8/8/8/4K2R w K -";

function read(args) {
  const warnings = [];
  const { request } = readPosition(args, (warning) => warnings.push(warning));
  return { ...request, warnings };
}

test.for([
  "startpos joho moves e2e4 e7e5",
  "joho startpos moves e2e4 e7e5",
  "startpos moves e2e4 joho e7e5",
  "startpos moves e2e4 e7e5 joho",
])("an unknown word is skipped in: position %s", (args) => {
  expect(read(args)).toMatchObject({
    moves: ["e2e4", "e7e5"],
    warnings: ["Skipping unknown words: joho"],
  });
});

test.for([KINGS, `${KINGS} 3 40`])("an unknown word after %s is no part of the FEN", (fen) => {
  expect(read(`fen ${fen} joho moves h1h2`)).toMatchObject({ fen, moves: ["h1h2"] });
});

test.for([
  ["startpos moves e4 e5 Nf3", "e2e4 e7e5 g1f3", "Reading e4 as e2e4"],
  ["startpos moves 1. e2-e4 -- 2. d4", "e2e4 0000 d2d4", "Skipping unknown words: 1. 2."],
  [`fen ${KINGS} moves O-O`, "e1h1", "Reading O-O as e1g1"],
])("moves are read as people write them: %s", ([args, moves, warning]) => {
  const position = read(args);
  expect([position.moves.join(" "), position.warnings[0]]).toEqual([moves, warning]);
});

test("0000 is played as a pass", () => {
  const lines = converse("position startpos moves 0000 e7e5 f2f3 0000 g2g4\ngo depth 3\n");
  expect([starting(lines, "info string"), bestMoves(lines)]).toEqual([[], ["d8h4"]]);
});

test("help and a bare move point the way, and exit leaves", () => {
  const [help, rest] = converse("help\ne4\nEXIT\nuci\n").join("\n").split("Unknown command: e4");
  expect(help).toMatch(/"tabiya play".*"tabiya --help"/);
  expect(rest).toContain('"position startpos moves e4"');
  expect(rest).not.toContain("uciok");
});
