import fc from "fast-check";
import { Chess, Setup } from "tabiya";
import { expect, test } from "vitest";
import { isLegal } from "../../src/board/legality.js";
import { legalMoves, listMoves } from "../../src/board/move-list.js";
import { generateMoves, NOISY, QUIET } from "../../src/board/movegen.js";
import { Position } from "../../src/board/position.js";
import { anyGames, played, standardGames } from "../support/games.js";

const stateOf = ({ state: { next, previous, ...facts } }) => facts;
const sorted = (moves) => moves.toSorted((a, b) => a - b);

test("isLegal accepts the generated moves and no other sixteen bits", () => {
  fc.assert(
    fc.property(standardGames, ({ position }) => {
      const accepted = [];
      for (let move = 0; move < 1 << 16; move++) if (isLegal(position, move)) accepted.push(move);
      expect(accepted).toEqual(sorted(legalMoves(position)));
    }),
  );
});

test("a position that is loaded again keeps nothing of its last game", () => {
  fc.assert(
    fc.property(standardGames, standardGames, ({ position: used }, { position: other }) => {
      const fresh = Position.fromSetup(other.toSetup());
      used.load(other.toSetup());
      expect(used.state.previous).toBeNull();
      expect(stateOf(used)).toEqual(stateOf(fresh));
      for (const move of legalMoves(fresh).slice(0, 1)) {
        for (const position of [used, fresh]) position.make(move);
        expect(stateOf(used)).toEqual(stateOf(fresh));
      }
    }),
  );
});

test("noisy and quiet moves together are all the moves", () => {
  fc.assert(
    fc.property(standardGames, ({ position }) => {
      const [noisy, quiet] = [NOISY, QUIET].map((kinds) =>
        listMoves((moves) => generateMoves(position, kinds, moves, 0)),
      );
      expect(sorted([...noisy, ...quiet])).toEqual(sorted(legalMoves(position)));
      expect(sorted(noisy)).toEqual(
        sorted(legalMoves(position).filter((move) => position.isNoisy(move))),
      );
    }),
  );
});

test("the incremental key is the key from scratch, and unmaking restores everything", () => {
  fc.assert(
    fc.property(anyGames, (chess) => {
      const snapshot = ({ position, position: { state } }) => [
        [...position.sets],
        state.keyLo,
        state.keyHi,
        state.inCheck,
      ];
      do
        expect(snapshot(chess)).toEqual(
          snapshot(new Chess(chess.fen(), { variant: chess.variant })),
        );
      while (chess.undo());
      expect(chess.fen()).toBe(chess.start().fen());
    }),
    { numRuns: 60 },
  );
});

test.for([
  ["", "463b96181691fc9c"],
  ["e4", "823c9b50fd114196"],
  ["e4 d5", "0756b94461c50fb0"],
  ["e4 d5 e5", "662fafb965db29d4"],
  ["e4 d5 e5 f5", "22a48b5a8e47ff78"],
  ["e4 d5 e5 f5 Ke2", "652a607ca3f242c1"],
  ["e4 d5 e5 f5 Ke2 Kf7", "00fdd303c946bdd9"],
  ["a4 b5 h4 b4 c4", "3c8123ea7b067637"],
  ["a4 b5 h4 b4 c4 bxc3 Ra3", "5c3f9b829b279560"],
])("the Polyglot key after '%s' is the format's own", ([moves, key]) => {
  expect(played(moves).key()).toBe(key);
});

test("a pinned capturer counts in the book's key but not for repetition", () => {
  const [marked, plain] = ["e3", "-"].map(
    (square) => new Chess(`8/8/8/8/k2pP2R/8/8/4K3 b - ${square} 0 1`),
  );
  expect(marked.key()).not.toBe(plain.key());
  expect(marked.equals(plain)).toBe(true);
  expect(
    played("e4 Ka5 Kd1 Ka4 Ke1 Ka5 Kd1 Ka4 Ke1", "8/8/8/8/k2p3R/8/4P3/4K3 w - - 0 1").repetitions(),
  ).toBe(3);
});

test.for([
  ["8/8/8/8/8/8/8/8 w - -", ["empty-board", "missing-king", "missing-king"]],
  ["4k3/8/8/8/8/8/8/3KK3 w - -", ["too-many-kings"]],
  ["4k3/8/8/8/8/N7/PPPPPPPP/RNBQKBNR w - -", ["too-many-pieces"]],
  ["4k3/8/8/8/8/P7/PPPPPPPP/4K3 w - -", ["too-many-pawns"]],
  ["P3k3/8/8/8/8/8/8/p3K3 w - -", ["pawn-on-back-rank", "pawn-on-back-rank"]],
  ["4k3/8/8/8/8/8/4R3/4K3 w - -", ["opposite-check"]],
  ["4k3/8/8/8/8/8/8/r3K2r w - -", ["impossible-check"]],
  ["4k3/8/8/8/8/8/8/4K3 w Kq -", ["bad-castling-rights", "bad-castling-rights"]],
  ["4k3/2p5/8/1p6/8/8/8/4K3 b - b6", ["bad-en-passant"]],
  ["4k3/8/8/8/8/8/8/4K3[Q] w - -", ["variant"]],
  ["4k3/8/8/8/8/8/8/4K2R w K -", []],
])("the status of %s is %j", ([fen, codes]) => {
  expect(new Setup(fen).status().map(({ code }) => code)).toEqual(codes);
});

test("impossible rights are dropped, and a fatal problem is refused with its reason", () => {
  expect(new Chess("4k3/2p5/8/1p6/8/8/8/4K3 b KQkq b6 0 1").fen()).toBe(
    "4k3/2p5/8/1p6/8/8/8/4K3 b - - 0 1",
  );
  expect(() => new Chess("8/8/8/8/8/8/8/4K3 w - -")).toThrow("Black has no king");
});
