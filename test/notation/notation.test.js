import fc from "fast-check";
import { Chess, isValidFen, Setup, START_FEN } from "tabiya";
import { describe, expect, test } from "vitest";
import { LineSplitter } from "../../src/notation/lines.js";
import { anyGames, played } from "../support/games.js";
import { expectOnlyTypedErrors } from "./typed-errors.js";

describe("FEN", () => {
  test("survives a round trip, in both spellings of castling", () => {
    fc.assert(
      fc.property(anyGames, fc.boolean(), (chess, shredder) => {
        expect(new Chess(chess.fen({ shredder }), { variant: chess.variant }).fen()).toBe(
          chess.fen(),
        );
        expect(new Setup(chess.fen()).fen()).toBe(chess.fen());
      }),
    );
  });

  test.for([
    ["8/8/1k6/8/4Q3/7K/8/8 w - -", "8/8/1k6/8/4Q3/7K/8/8 w - - 0 1"],
    [START_FEN.replace("- 0 1", "0 0"), START_FEN],
    ["\uFEFF 8/8/1k6/8/4Q3/7K/8/8\tb\u00a0-  - 7 31\r\n", "8/8/1k6/8/4Q3/7K/8/8 b - - 7 31"],
  ])("reads %j", ([fen, expected]) => expect(new Chess(fen).fen()).toBe(expected));

  test("can always name the en passant square", () => {
    const chess = played("e4");
    const fen = "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq e3 0 1";
    expect(chess.fen()).toBe(fen.replace("e3", "-"));
    for (const same of [chess, new Chess(fen), new Chess(fen).clone()])
      expect(same.fen({ enPassant: "always" })).toBe(fen);
  });

  test("is valid only with an en passant square on the third or sixth rank", () => {
    const withSquare = (rank) => START_FEN.replace(" - ", ` e${rank} `);
    expect([1, 2, 3, 4, 5, 6, 7, 8].filter((rank) => isValidFen(withSquare(rank)))).toEqual([3, 6]);
    expect(new Setup(withSquare(4)).status()).toMatchObject([{ code: "bad-en-passant" }]);
  });

  test("tells an inner rook from an outer one", () => {
    const [inner, outer] = ["B", "Q"].map(
      (field) => new Chess(`4k3/8/8/8/8/8/8/RR3K2 w ${field} - 0 1`),
    );
    expect([inner.isLegal("f1b1"), outer.isLegal("f1b1")]).toEqual([true, false]);
    expect([inner.toSetup().castling, outer.toSetup().castling]).toEqual(["B", "Q"]);
  });

  test.for([
    ["8/8/8 w - -", "8 ranks"],
    ["9/8/8/8/8/8/8/8 w - -", '"9" on rank 8'],
    ["7/8/8/8/8/8/8/8 w - -", "7 squares"],
    ["8/8/8/8/8/8/8/8 x - -", "side to move"],
    ["8/8/8/8/8/8/8/8 w Z -", "castling"],
    ["8/8/8/8/8/8/8/8 w - e9", "en passant"],
    ["8/8/8/8/8/8/8/8 w - - -1 1", "halfmove clock"],
    ["8".repeat(600), "512 characters"],
  ])("names what is wrong with bad text %#", ([fen, reason]) => {
    expect(isValidFen(fen)).toBe(false);
    expect(() => new Setup(fen)).toThrow(reason);
  });

  test("gives only typed errors for mutated text", () =>
    expectOnlyTypedErrors(START_FEN, (fen) => new Chess(fen).moves()));
});

describe("SAN", () => {
  test("every move survives a round trip, strictly and as coordinates", () => {
    fc.assert(
      fc.property(anyGames, (chess) => {
        for (const move of chess.moves()) {
          expect(chess.parseMove(chess.san(move), { strict: true })).toEqual(move);
          expect(chess.parseMove(move.uci)).toEqual(move);
        }
      }),
    );
  });

  const BUSY = "r3k2r/1P6/8/3pP3/8/8/4P3/R1B1K1NR w KQkq d6 0 1";
  test.for([
    ["♘f3", "Nf3"],
    ["Ng1-f3", "Nf3"],
    ["nf3!?", "Nf3"],
    ["e2e4", "e4"],
    ["exd6 e.p.", "exd6"],
    ["ed6", "exd6"],
    ["b8Q", "b8=Q+"],
    ["bxa8(N)", "bxa8=N"],
    ["bd2", "Bd2"],
    ["Z0", "--"],
  ])("reads %s as %s, unless strict", ([text, san]) => {
    expect(new Chess(BUSY).san(text)).toBe(san);
    expect(() => new Chess(BUSY).parseMove(text, { strict: true })).toThrow(`written ${san}`);
  });

  test("needless disambiguation is read and not written", () => {
    expect(played("e4 e6 d4 d5 Nc3 Bb4").san("Nge2")).toBe("Ne2");
  });

  test("b is the pawn first", () => {
    const chess = new Chess("7k/8/8/8/1pPb4/8/8/7K b - c3 0 1");
    expect(["bxc3", "Bxc3"].map((san) => chess.parseMove(san).uci)).toEqual(["b4c3", "d4c3"]);
  });

  test("an ambiguous move names its candidates", () => {
    expect(() => played("d4 a6 Nf3 a5 Nd2")).toThrow("Nbd2 or Nfd2");
    expect(() => new Chess(BUSY).play("b8")).toThrow("b8=Q+ or b8=R+ or b8=B or b8=N");
  });

  test("a push is never taken for a capture", () =>
    expect(played("e4 d5").isLegal("d5")).toBe(false));
});

test("lines and offsets are the same wherever the chunks are cut", () => {
  const text = "\uFEFFé one\r\n\r\ntwo ♘\rthree\nfour";
  const encodings = [
    Buffer.from(text),
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
  ];
  fc.assert(
    fc.property(fc.nat(2), fc.integer({ min: 1, max: 9 }), (encoding, size) => {
      const bytes = encodings[encoding];
      const lines = [];
      const splitter = new LineSplitter(
        { onLine: (line, offset) => lines.push([line.trim(), offset]) },
        100,
      );
      for (let at = 0; at < bytes.length; at += size) splitter.write(bytes.subarray(at, at + size));
      splitter.end();
      expect(lines.map(([line]) => line)).toEqual(["é one", "", "two ♘", "three", "four"]);
      expect(lines[4][1]).toBe(bytes.length - (encoding === 0 ? 4 : 8));
    }),
  );
});
