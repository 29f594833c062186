import { Chess, makePgn, parsePgn, parseVariant, Setup } from "tabiya";
import { expect, test } from "vitest";
import { played } from "../support/games.js";

test.for([
  ["antichess", "8/8/8/8/8/8/p7/R7 w - -", "Rxa2", "black"],
  ["atomic", undefined, "Nf3 a6 Ne5 a5 Nxf7", "white"],
  ["horde", "4k3/8/8/8/8/8/r6P/8 b - -", "Rxh2", "black"],
  ["kingofthehill", "4k3/8/8/8/8/4K3/8/8 w - -", "Ke4", "white"],
  ["racingkings", "8/K6k/8/8/8/8/8/8 w - -", "Ka8 Kh8", null],
  ["racingkings", "8/K7/7k/8/8/8/8/8 w - -", "Ka8", "white"],
  ["3check", "4k3/8/8/8/8/8/8/R3K3 w - - 0 1 +2+0", "Ra8", "white"],
])("%s from %s ends after %s", ([variant, fen, moves, winner]) => {
  const chess = played(moves, fen, variant);
  expect(chess.outcome()).toMatchObject({ reason: "variant", winner });
  expect(chess.moves()).toEqual([]);
  chess.undo();
  expect(chess.outcome()).toBeUndefined();
});

test("both spellings of pockets and of check counts are read", () => {
  const fenOf = (fen, variant) => new Chess(fen, { variant }).fen();
  expect(fenOf("4k3/1Q~6/8/8/8/8/8/4K3/Nqp w - - 0 1", "crazyhouse")).toBe(
    "4k3/1Q~6/8/8/8/8/8/4K3[Npq] w - - 0 1",
  );
  expect(fenOf("4k3/8/8/8/8/8/8/R3K3 w - - 5 9 +2+0", "3check")).toBe(
    "4k3/8/8/8/8/8/8/R3K3 w - - 1+3 5 9",
  );
  expect(() => new Setup("4k3/8/8/8/8/8/8/4K3[K] w - -")).toThrow('cannot hold "K"');
});

test("the key covers pockets, promoted marks and check counts", () => {
  const keys = [
    ...["Q3K3[]", "Q3K3[N]", "Q3K3[NN]", "Q3K3[n]", "Q~3K3[]"].map(
      (rest) => new Chess(`4k3/8/8/8/8/8/8/${rest} w - -`, { variant: "crazyhouse" }),
    ),
    ...["3+2", "2+3"].map(
      (checks) => new Chess(`4k3/8/8/8/8/8/8/Q3K3 w - - ${checks}`, { variant: "3check" }),
    ),
  ].map((chess) => chess.key());
  expect(new Set(keys).size).toBe(keys.length);
});

test("a captured promoted piece is dropped as a pawn, in SAN and in UCI", () => {
  const chess = played("Kxd8 Kd1", "3Q~k3/8/8/8/8/8/8/4K3[] b - -", "crazyhouse");
  expect(chess.parseMove("@e4")).toEqual({
    kind: "drop",
    color: "black",
    role: "pawn",
    to: "e4",
    uci: "P@e4",
  });
  expect(chess.isLegal("Q@e4")).toBe(false);
  expect(chess.isLegal("P@e1")).toBe(false);
});

test("Antichess forces captures and allows promotion to a king", () => {
  expect(
    played("e4 d5", undefined, "antichess")
      .moves()
      .map(({ uci }) => uci),
  ).toEqual(["e4d5"]);
  expect(played("a8=K", "8/P7/8/8/8/8/8/7n w - -", "antichess").get("a8").role).toBe("king");
});

test("variant names are read as Lichess and Cute Chess write them", () => {
  const names = [
    "King of the Hill",
    "kingofthehill",
    "Three-check",
    "3check",
    "Racing Kings",
    "fischerandom",
    "From Position",
  ];
  expect(names.map(parseVariant)).toEqual([
    "kingofthehill",
    "kingofthehill",
    "3check",
    "3check",
    "racingkings",
    "chess",
    "chess",
  ]);
  expect(() => parsePgn('[Variant "Shogi"]\n1. e4 *')).toThrow("Unknown variant: Shogi");
  expect(makePgn(parsePgn('[Variant "Crazyhouse"]\n1. e4 d5 2. exd5 Qxd5 3. @e4 *')[0])).toContain(
    "3. P@e4",
  );
});
