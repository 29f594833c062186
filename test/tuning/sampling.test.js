// What the tools choose to learn from.
import { expect, test } from "vitest";
import { BLACK, makePiece, PAWN, QUEEN, WHITE } from "../../src/board/piece.js";
import { Position } from "../../src/board/position.js";
import { Stock } from "../../tuning/data/crosses.js";
import { randomStart } from "../../tuning/data/starts.js";
import { Random } from "../../tuning/random.js";
import { Skimmer } from "../../tuning/train/skimmer.js";

const blockedPairs = ({ board }) =>
  board.filter(
    (piece, square) =>
      piece === makePiece(WHITE, PAWN) && board[square + 8] === makePiece(BLACK, PAWN),
  ).length;

function startsWith(structureShare) {
  const random = new Random(1);
  return Array.from({ length: 300 }, () => randomStart(random, structureShare));
}

test("made-up pawn structures are legal, and far more often closed than other starts", () => {
  const closedShare = (starts) =>
    starts.filter((start) => blockedPairs(start) >= 3).length / starts.length;
  const structures = startsWith(1);
  expect(structures.flatMap((start) => new Position().problemsWith(start))).toEqual([]);
  expect(closedShare(structures)).toBeGreaterThan(0.4);
  expect(closedShare(startsWith(0))).toBeLessThan(0.05);
});

test("a cross has each wing from a position in stock, and armies that a game could have", () => {
  const random = new Random(1);
  const stock = new Stock();
  const isLegal = (setup) => new Position().problemsWith(setup).length === 0;
  const parents = Array.from({ length: 2048 }, () => randomStart(random, 1).board);
  for (const board of parents.slice(1)) stock.add(board);
  expect(stock.cross(random, isLegal)).toBeUndefined();
  stock.add(parents[0]);

  const wing = (board, from, to) =>
    board.filter((_, square) => square % 8 >= from && square % 8 < to).join();
  const inStock = (from, to) => new Set(parents.map((parent) => wing(parent, from, to)));
  const [queensides, kingsides, wholes] = [inStock(0, 3), inStock(5, 8), inStock(0, 8)];
  const boards = Array.from({ length: 50 }, () => stock.cross(random, isLegal).board);
  for (const board of boards) {
    expect(queensides.has(wing(board, 0, 3)) && kingsides.has(wing(board, 5, 8))).toBe(true);
    expect(board.filter((piece) => piece === makePiece(WHITE, QUEEN)).length).toBeLessThan(2);
  }
  expect(boards.filter((board) => wholes.has(board.join())).length).toBeLessThan(10);
  expect(stock.cross(random, () => false)).toBeUndefined();
});

test("skimming passes most gentle slopes by, and keeps their sum and every steep one", () => {
  const skimmer = new Skimmer();
  for (const slope of [0.0001, -0.005, 0.01]) {
    const lessons = Array.from({ length: 1000 }, () => skimmer.skim(slope)).filter(Boolean);
    expect(lessons.length).toBeLessThan(400);
    expect(lessons.reduce((sum, lesson) => sum + lesson) / (1000 * slope)).toBeCloseTo(1, 1);
  }
  expect([0.05, -0.2].map((slope) => skimmer.skim(slope))).toEqual([0.05, -0.2]);
});
