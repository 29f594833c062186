import fc from "fast-check";
import { Chess, POLYGLOT_NUMBERS, Setup, SquareSet, START_FEN } from "tabiya";
import { expect, test } from "vitest";
import { played, standardGames } from "../support/games.js";

const BUSY = "r3k2r/1P6/8/3pP3/8/8/4P3/R3K2R w KQkq d6 0 1";

test("moves say what moved, what was taken and their kind", () => {
  const chess = new Chess(BUSY);
  expect(["e4", "exd6", "bxa8=Q", "O-O-O"].map((san) => chess.parseMove(san))).toMatchObject([
    { kind: "double-push", role: "pawn", color: "white", from: "e2", to: "e4" },
    { kind: "en-passant", captured: "pawn" },
    { kind: "promotion", captured: "rook", promotion: "queen", uci: "b7a8q" },
    { kind: "queenside-castling", role: "king", to: "c1", uci: "e1c1" },
  ]);
  const counts = ["captures", "castling", "en-passant", "promotions"].map(
    (only) => chess.moves({ only }).length,
  );
  expect(counts).toEqual([7, 2, 1, 8]);
  expect(chess.parseMove({ from: "b7", to: "b8" }).promotion).toBe("queen");
});

test("pseudo-legal moves ignore pins and checks", () => {
  const chess = played("e4 e5 d4 Bb4+");
  expect(chess.moves()).toHaveLength(6);
  expect(chess.pseudoLegalMoves({ from: "h2" })).toHaveLength(2);
  expect([...chess.checkers()]).toEqual(["b4"]);
});

test("attackers can look through pieces", () => {
  const chess = new Chess();
  expect([...chess.attackers("d5", "white", chess.pieces().without("d2"))]).toEqual(["d1"]);
});

test("a refused move changes nothing", () => {
  const chess = new Chess();
  expect(() => chess.play("Ke2")).toThrow(expect.objectContaining({ code: "illegal-move" }));
  expect([chess.fen(), chess.undo()]).toEqual([START_FEN, undefined]);
});

test("a null move passes the turn, except in check", () => {
  expect(played("e4 --").fen()).toBe("rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 1 2");
  expect(() => played("e4 f5 Qh5 --")).toThrow("Illegal move");
});

test("a clone has the history and is independent", () => {
  const chess = played("e4 e5");
  const copy = chess.clone();
  expect(copy.undo().uci).toBe("e7e5");
  expect(chess.history().map(({ uci }) => uci)).toEqual(["e2e4", "e7e5"]);
  expect(played("Nf3 Nf6 Ng1 Ng8").equals(new Chess())).toBe(true);
});

test("irreversible moves are pawn moves, captures and those that give up a right", () => {
  const chess = played("e4 e5 Nf3 Nc6");
  expect(["d4", "Nxe5", "Rg1", "Nc3"].map((move) => chess.isIrreversible(move))).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(played("e4 a6 e5 d5").isIrreversible("Nf3")).toBe(true);
});

test("a set-up can be edited, cloned and made into a position", () => {
  const setup = new Setup()
    .put("e1", { color: "white", role: "king" })
    .put("e8", { color: "black", role: "king" });
  setup
    .put(SquareSet.rank(2), { color: "white", role: "pawn" })
    .remove("a2")
    .put("h1", { color: "white", role: "rook" });
  setup.castling = "K";
  const copy = setup.clone();
  expect(new Chess(setup).fen()).toBe("4k3/8/8/8/8/8/1PPPPPPP/4K2R w K - 0 1");
  expect([setup.count(), setup.count({ color: "white" }), setup.count({ role: "king" })]).toEqual([
    10, 9, 2,
  ]);
  expect([...setup.attackers("f1", "white")]).toEqual(["e1", "h1"]);
  expect(setup.clear().equals(new Setup())).toBe(true);
  expect(copy.count()).toBe(10);
});

test.for([
  ["f3 e5 g4 Qh4", undefined, "checkmate", "0-1"],
  ["", "7k/5Q2/6K1/8/8/8/8/8 b - - 0 1", "stalemate", "1/2-1/2"],
  ["", "4k3/8/8/8/8/8/8/2B1K3 w - -", "insufficient-material", "1/2-1/2"],
  ["Ra2", "7k/8/6K1/8/8/8/8/R7 w - - 149 90", "seventy-five-moves", "1/2-1/2"],
  ["Ra8", "7k/8/6K1/8/8/8/8/R7 w - - 149 90", "checkmate", "1-0"],
  [
    "Nf3 Nf6 Ng1 Ng8 Nc3 Nc6 Nb1 Nb8 Nh3 Nh6 Nf4 Nf5 Nh3 Nh6 Ng1 Ng8 Na3 Na6 Nb1 Nb8",
    undefined,
    "fivefold-repetition",
    "1/2-1/2",
  ],
])("'%s' from %s is %s", ([moves, fen, reason, result]) => {
  expect(played(moves, fen).outcome()).toMatchObject({ reason, result });
});

test("draws can be claimed now or with the move about to be made", () => {
  expect(played("Nf3 Nf6 Ng1 Ng8 Nf3 Nf6").drawClaims()).toEqual([]);
  const chess = played("Nf3 Nf6 Ng1 Ng8 Nf3 Nf6 Ng1");
  expect([chess.outcome(), chess.outcome({ claimDraw: true }).reason]).toEqual([
    undefined,
    "threefold-repetition",
  ]);
  expect(new Chess("7k/8/8/8/8/8/8/R3K3 w - - 99 90").drawClaims()).toEqual(["fifty-moves"]);
});

test("insufficient material is judged for each side", () => {
  const lacks = (fen) =>
    ["white", "black"].map((color) => new Chess(fen).hasInsufficientMaterial(color));
  expect(lacks("q3k3/8/8/8/8/8/8/1N2K3 w - -")).toEqual([true, false]);
  expect(lacks("r3k3/8/8/8/8/8/8/1N2K3 w - -")).toEqual([false, false]);
  expect(lacks("1b2k3/8/8/8/8/8/8/2B1K3 w - -")).toEqual([true, true]);
});

test("after leaves the old position alone, and keeps its history", () => {
  const before = played("e4");
  const after = before.after("e5");
  expect([before, after].map((chess) => chess.history().length)).toEqual([1, 2]);
});

test.for([
  ["4k3/4r3/8/8/8/8/4N3/4K3 w - -", ["Nc3", "e2g3"], ["Kd1", "--"]],
  ["4kr2/8/8/8/8/8/8/R3K2R w KQ -", ["O-O", "e1g1", "Kf2"], ["O-O-O", "Rf1"]],
  ["4k3/8/8/K2pP2r/8/8/8/8 w - d6", ["exd6"], ["e6"]],
  ["4k3/4r3/8/8/8/8/8/4K3[N] w - -", ["N@a1", "--"], ["N@e2"], "crazyhouse"],
  ["8/8/8/8/8/8/k6K/7R w - -", [], ["Ra1"], "racingkings"],
  ["8/8/8/8/8/7K/kr6/8 w - -", ["Kg2"], ["Kg3"], "racingkings"],
  ["4k3/8/8/8/8/8/r7/R3K3 w - -", [], ["Ke2"], "antichess"],
])("in %s, %j walk into check and %j do not", ([fen, into, others, variant]) => {
  const chess = new Chess(fen, { variant });
  expect([...into, ...others].filter((move) => chess.isIntoCheck(move))).toEqual(into);
});

test("the moves into check are the pseudo-legal ones that are not legal", () => {
  const chess = played("e4 e5 d4 Bb4+");
  const safe = chess.pseudoLegalMoves().filter((move) => !chess.isIntoCheck(move));
  expect(new Set(safe)).toEqual(new Set(chess.moves()));
  expect(() => chess.isIntoCheck("Ke4")).toThrow("Illegal move");
});

test("a key can be made from other numbers", () => {
  expect([POLYGLOT_NUMBERS.length, POLYGLOT_NUMBERS[780]]).toEqual([781, 0xf8d626aaaf278509n]);
  const doubled = POLYGLOT_NUMBERS.map((number) => number << 1n);
  const isDoubled = (chess) =>
    BigInt(`0x${chess.key({ numbers: doubled })}`) ===
    BigInt.asUintN(64, BigInt(`0x${chess.key()}`) << 1n);
  fc.assert(fc.property(standardGames, isDoubled), {
    numRuns: 20,
    examples: [
      [played("e4")],
      [played("e4 d5 e5 f5")],
      [new Chess("4k3/8/8/K2pP2r/8/8/8/8 w - d6")],
    ],
  });
  expect(() => new Chess().key({ numbers: [1n] })).toThrow(RangeError);
});

test("a wrong argument is a RangeError or a TypeError that says what is allowed", () => {
  const mated = played("f3 e5 g4 Qh4");
  expect(() => mated.perft(-1)).toThrow(RangeError);
  expect(() => mated.moves({ only: "x" })).toThrow(TypeError);
  expect(() => mated.moves({ only: "toString" })).toThrow("one of captures");
  expect(() => mated.fen({ enPassant: true })).toThrow('"legal" or "always"');
  expect(() => mated.play(null)).toThrow("A move is text");
});
