import { expect, test } from "vitest";
import { listCues } from "../../src/eval/cues.js";
import { readCues } from "../../src/eval/heads.js";
import { CUES } from "../../src/eval/network/deep.js";
import { positionFromFen, START_FEN } from "../../src/notation/fen.js";
import { CHESS960_STARTS, playRandomly } from "../support/games.js";

const ascending = (cues) => [...cues].sort((a, b) => a - b);

function cuesOf(fen) {
  const position = positionFromFen(fen);
  return ascending(readCues(position, position.turn));
}

test("the kernel finds the cues that their definition gives", () => {
  const crowded = "qq2k1qq/1b1nn1b1/1r1pp1r1/8/8/1R1PP1R1/1B1NN1B1/QQ2K1QQ w - - 0 1";
  const seen = new Set();
  for (const [seed, fen] of [START_FEN, crowded, ...CHESS960_STARTS].entries()) {
    for (const chess of playRandomly(seed, { fen })) {
      const { squares, turn } = positionFromFen(chess.fen());
      const cues = cuesOf(chess.fen());
      expect(cues, chess.fen()).toEqual(ascending(listCues(squares, turn)));
      for (const cue of cues) seen.add(cue);
    }
  }
  expect(seen.size).toBeGreaterThan(CUES / 3);
  expect(Math.max(...seen)).toBeLessThan(CUES);
});

test("cues are the same with the colours swapped, or the board mirrored", () => {
  const cues = cuesOf("r3k3/1p3q2/2n5/3P4/1b3N2/8/5PP1/2RQ2K1 b - - 0 1");
  expect(cuesOf("2rq2k1/5pp1/8/1B3n2/3p4/2N5/1P3Q2/R3K3 w - - 0 1")).toEqual(cues);
  expect(cuesOf("3k3r/2q3p1/5n2/4P3/2N3b1/8/1PP5/1K2QR2 b - - 0 1")).toEqual(cues);
});

// Stored networks have a row for each number, so these can never change.
test("a pawn that attacks a knight gives its cues their released numbers", () => {
  const white = { noChecks: 856 + 3, winsAnOfficer: 984 + 6, noPlans: 1002 };
  const black = {
    attacked: 5 * 40 + 4 * 8,
    free: 600 + 3 * 8 + 6,
    noChecks: 856 + 3,
    noLoot: 984,
    noPlans: 1002,
  };
  expect(cuesOf("7k/8/8/3n4/4P3/8/8/7K w - - 0 1")).toEqual([
    ...Object.values(white),
    ...Object.values(black).map((cue) => cue + CUES / 2),
  ]);
});
