import { Chess, Setup } from "tabiya";
import { expect, test } from "vitest";
import { sharedLines } from "../support/needs.js";

/** Set PERFT_MAX_LEAVES higher for a longer check. */
const MAX_LEAVES = Number(process.env.PERFT_MAX_LEAVES ?? 400_000);

/** Reads both layouts: `FEN ;D1 20 ;D2 400`, and `epd FEN` followed by `perft 1 20`. */
function readCases(lines) {
  const cases = [];
  for (const line of lines) {
    if (line.startsWith("epd ") || line.includes(";D"))
      cases.push({ fen: line.replace(/^epd |;.*/g, ""), counts: [] });
    for (const [, depth, leaves] of line.matchAll(/(?:^perft |;D)(\d+) (\d+)/g))
      cases.at(-1).counts.push([Number(depth), Number(leaves)]);
  }
  return cases;
}

test("the starting position has the known counts", () => {
  expect([0, 1, 2, 3, 4, 5].map((depth) => new Chess().perft(depth))).toEqual([
    1, 20, 400, 8902, 197281, 4865609,
  ]);
});

test.for([
  ["standard.epd", "chess"],
  ["fischer.epd", "chess"],
  ["tricky.perft", "chess"],
  ["antichess.perft", "antichess"],
  ["atomic.perft", "atomic"],
  ["crazyhouse.perft", "crazyhouse"],
  ["horde.perft", "horde"],
  ["racingkings.perft", "racingkings"],
  ["3check.perft", "3check"],
])("%s agrees", { timeout: MAX_LEAVES }, ([file, variant], context) => {
  const cases = readCases(sharedLines(context, `perft/${file}`));
  const status = ({ fen }) => new Setup(fen).status(variant);
  const playable = cases.filter((entry) => !status(entry).some(({ fatal }) => fatal));
  expect(cases.length - playable.length).toBe(file === "tricky.perft" ? 1 : 0);
  for (const { fen, counts } of playable) {
    const chess = new Chess(fen, { variant });
    for (const [depth, leaves] of counts.filter(([, leaves]) => leaves <= MAX_LEAVES)) {
      expect(chess.perft(depth), `${fen} at depth ${depth}`).toBe(leaves);
    }
  }
});
