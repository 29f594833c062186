import { expect, test } from "vitest";
import { gradeAnswer } from "../../src/cli/suite.js";
import { parseEpd } from "../../src/library/epd.js";

test.for([
  [2, 1, true],
  [2, 2, true],
  [2, 3, false],
  [2, -2, false],
  [-2, -2, true],
  [-2, 2, false],
])("dm %i, answered with a mate in %i, is solved: %s", ([claimed, value, isSolved]) => {
  const epd = parseEpd(`7k/8/6K1/8/8/8/8/R7 w - - dm ${claimed};`);
  expect(gradeAnswer(epd, "a1a2", { type: "mate", value }).isSolved).toBe(isSolved);
});
