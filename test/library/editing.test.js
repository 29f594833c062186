// Boards as rows of letters, and moves on a set-up, where nothing need be legal.
import fc from "fast-check";
import { Chess, Setup, START_FEN } from "tabiya";
import { expect, test } from "vitest";
import { standardGames } from "../support/games.js";

const ROOKS = "r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1";

test("ranks can be read and set, and pieces counted", () => {
  const setup = new Setup("4k3/pp6/8/8/8/8/8/R3K3 b Q - 0 1");
  expect(setup.ranks.slice(0, 3)).toEqual(["----k---", "pp------", "--------"]);
  expect(setup.counts()).toEqual({ K: 1, R: 1, k: 1, p: 2 });
  setup.ranks = setup.ranks.with(1, "-------q");
  expect(setup.fen()).toBe("4k3/7q/8/8/8/8/8/R3K3 b Q - 0 1");
  expect(new Chess(setup).ranks).toEqual(setup.ranks);
  expect(() => {
    setup.ranks = setup.ranks.with(1, "8");
  }).toThrow("8 ranks of 8");
});

test("a legal move, forced, does what playing it does", () => {
  fc.assert(
    fc.property(standardGames, (chess) => {
      const options = { shredder: true, enPassant: "always" };
      const setup = new Setup(chess.fen(options));
      for (const move of chess.moves()) {
        chess.play(move);
        expect(setup.clone().force(move).fen(options), move.uci).toBe(chess.fen(options));
        chess.undo();
      }
    }),
    { numRuns: 30, examples: [[new Chess("r3k2r/1P6/8/3pP3/8/8/4P3/R3K2R w KQkq d6 3 9")]] },
  );
});

test.for([
  ["e2e5", "rnbqkbnr/pppppppp/8/4P3/8/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"],
  ["d8a1", "rnb1kbnr/pppppppp/8/8/8/8/PPPPPPPP/qNBQKBNR w Kkq - 0 2"],
  [{ from: "a2", to: "h8" }, "rnbqkbnQ/pppppppp/8/8/8/8/1PPPPPPP/RNBQKBNR b KQq - 0 1"],
])("the illegal move %j can be forced", ([move, fen]) => {
  expect(new Setup(START_FEN).force(move).fen()).toBe(fen);
});

test.for([
  ["e4e5", "no piece on e4"],
  ["Nf3", "not a move in coordinates"],
  [{ from: "g1", to: "z9" }, "not a square"],
])("forcing %j throws and changes nothing", ([move, reason]) => {
  const setup = new Setup(START_FEN);
  expect(() => setup.force(move)).toThrow(reason);
  expect(setup.fen()).toBe(START_FEN);
});

test("a set-up castles with or without the right", () => {
  expect(new Setup(ROOKS).castle("black", "queenside").fen()).toBe(
    "2kr3r/8/8/8/8/8/8/R3K2R w KQ - 0 1",
  );
  const rankAfter = (rights) =>
    new Setup(`8/8/8/8/8/8/8/RR3K2 w ${rights} -`).castle("white", "queenside").ranks[7];
  expect(["B", "-"].map(rankAfter)).toEqual(["R-KR----", "-RKR----"]);
  expect(() => new Setup("8/8/8/8/8/8/8/R3K3").castle("white", "kingside")).toThrow(
    "no white king and rook",
  );
});

test("a castling path is the squares that must be empty", () => {
  const chess = new Chess(ROOKS);
  expect([...chess.castlingPath("white", "queenside")]).toEqual(["b1", "c1", "d1"]);
  expect([...chess.castlingPath("black", "kingside")]).toEqual(["f8", "g8"]);
  expect(chess.after("Rg1").castlingPath("white", "kingside")).toBeUndefined();
  const cramped = new Chess("4k3/8/8/8/8/8/8/RK6 w A - 0 1");
  expect([...cramped.castlingPath("white", "queenside")]).toEqual(["c1", "d1"]);
});
