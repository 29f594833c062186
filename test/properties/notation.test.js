// FEN, SAN and EPD, and the lines that EPD and UCI arrive in.
import fc from "fast-check";
import { Chess, isValidFen, makeEpd, parseEpd, Setup, VARIANTS } from "tabiya";
import { describe, expect } from "vitest";
import { NO_MOVE } from "../../src/board/move.js";
import { splitLines } from "../../src/notation/lines.js";
import { parseSan, plainMove } from "../../src/notation/san.js";
import { collect } from "../pgn/reading.js";
import { anyGames, standardGames } from "../support/games.js";
import { anyBytes, anyText, cutters, damaged, damageWith, soupOf } from "./inputs.js";
import { property, unlessRefused } from "./property.js";

const FEN_WORDS = "/ 8 1 9 0 k K p P r R Q ~ [ ] [Qn] w b - KQkq Aa e3 d6 3+3 +1+0 -1 1e9".split(
  " ",
);
const SAN_WORDS = "N B R Q K P b a e h 1 4 8 x - = @ + # O-O 0 ( ) ! e.p. ♘ e4 e8 --".split(" ");
const EPD_WORDS =
  `; " \\ bm am pv sm dm ce id c0 hmvc fmvn e4 #3 -1 0 1.5 1e99 = , \0 __proto__`.split(" ");

/** Damage is tried many times over on each position, since playing up to one is the slow part. */
const several = (arbitrary) => fc.array(arbitrary, { minLength: 20, maxLength: 20 });

describe("FEN", () => {
  property("reads back the same", 60, [anyGames, fc.boolean()], (chess, shredder) => {
    const fen = chess.fen({ shredder });
    const read = new Chess(fen, { variant: chess.variant });
    expect([read.fen({ shredder }), new Setup(fen).fen({ shredder })]).toEqual([fen, fen]);
    expect(read.moves()).toEqual(chess.moves());
  });

  function readFen(fen, variant) {
    expect(typeof isValidFen(fen)).toBe("boolean");
    unlessRefused(() => new Setup(fen).status(variant));
    const chess = unlessRefused(() => new Chess(fen, { variant }));
    if (!chess) return;
    const written = chess.fen();
    for (const move of chess.moves()) {
      chess.play(move);
      chess.undo();
    }
    expect([chess.fen(), new Chess(written, { variant }).fen()]).toEqual([written, written]);
  }

  property(
    "that is damaged gives a position that can be played, or a ChessError",
    60,
    [anyGames, several(damageWith(FEN_WORDS))],
    (chess, damages) => {
      for (const damage of damages) readFen(damage(chess.fen()), chess.variant);
    },
  );

  property(
    "that is any text gives the same",
    300,
    [fc.oneof(anyText, soupOf(FEN_WORDS)), fc.constantFrom(...VARIANTS)],
    readFen,
  );
});

describe("SAN", () => {
  property("reads back the same, strictly and as coordinates", 40, [anyGames], (chess) => {
    const moves = chess.moves();
    expect(moves.map((move) => chess.parseMove(chess.san(move), { strict: true }))).toEqual(moves);
    expect(moves.map(({ uci }) => chess.parseMove(uci))).toEqual(moves);
  });

  property(
    "that is any text gives a legal move or a ChessError, and changes nothing",
    60,
    [anyGames, several(damageWith(SAN_WORDS)), anyText],
    (chess, damages, noise) => {
      const fen = chess.fen();
      const legal = ["0000", ...chess.moves().map(({ uci }) => uci)];
      const sans = ["--", ...chess.moves().map((move) => chess.san(move))];
      const texts = damages.map((damage, at) => damage(sans[at % sans.length]));
      for (const text of [noise, ...texts]) {
        const move = unlessRefused(() => chess.parseMove(text));
        if (move) expect(legal).toContain(move.uci);
      }
      expect(chess.fen()).toBe(fen);
    },
  );
});

describe("the short way through SAN", () => {
  property(
    "finds the move that the long way does, or none",
    40,
    [anyGames, several(damageWith(SAN_WORDS))],
    (chess, damages) => {
      const sans = chess.moves().map((move) => chess.san(move));
      const texts = damages.map((damage, at) => damage(sans[at] ?? ""));
      for (const text of [...sans, ...texts]) {
        const move = plainMove(chess.position, text);
        if (move !== NO_MOVE) expect(parseSan(chess.position, text), text).toBe(move);
      }
    },
  );
});

describe("EPD", () => {
  const operands = fc.record({
    id: fc.string(),
    c0: fc.string({ unit: "grapheme" }).filter((text) => !/[\u2028\u2029]/.test(text)),
    ce: fc.integer({ min: -32767, max: 32767 }),
  });

  property("reads back the same", 60, [standardGames, operands], (chess, others) => {
    const counters = { hmvc: chess.halfmoves, fmvn: chess.fullmoves };
    const operations = { bm: chess.moves().slice(0, 1), ...others, ...counters };
    const read = parseEpd(makeEpd(chess, operations));
    expect([read.position.fen(), read.operations]).toEqual([chess.fen(), operations]);
  });

  const START = "r3k2r/8/8/3pP3/8/8/4P3/R3K1NR w KQkq d6";
  const LINE = `${START} bm Nf3 O-O-O; id "a \\" b"; hmvc 3; pv exd6 Kd7; dm 2; x 1 y;`;
  const roughLines = fc.oneof(
    anyText,
    soupOf(EPD_WORDS).map((operations) => `${START} ${operations}`),
    damaged(fc.constant(LINE), EPD_WORDS),
  );

  property("that is any text gives a ChessError or what reads back", 600, [roughLines], (line) => {
    const epd = unlessRefused(() => parseEpd(line));
    const written = epd && unlessRefused(() => makeEpd(epd.position, epd.operations));
    if (!written) return;
    const read = parseEpd(written);
    expect(makeEpd(read.position, read.operations)).toBe(written);
  });
});

describe("lines", () => {
  const MAX_BYTES = 60;
  const texts = soupOf(["\n", "\r", "\r\n", "a", "é", "♘", "😀", "\uFEFF", "\u0a0d", "word"]);
  const files = fc.oneof(
    anyBytes,
    fc
      .tuple(texts, fc.constantFrom("utf8", "utf16le", "latin1"))
      .map((file) => Buffer.from(...file)),
  );

  async function linesOf(chunks) {
    const overlong = [];
    const onOverlong = (line) => overlong.push(line);
    return { lines: await collect(splitLines(chunks, MAX_BYTES, { onOverlong })), overlong };
  }

  property("are the same wherever the bytes are cut", 300, [files, cutters], async (bytes, cut) =>
    expect(await linesOf(cut(bytes))).toEqual(await linesOf([bytes])),
  );

  property("after a damaged one are unchanged", 100, [anyBytes], async (noise) => {
    const damage = noise.filter((byte) => byte !== 10 && byte !== 13);
    const { lines, overlong } = await linesOf([Buffer.from("é\nx"), damage, Buffer.from("\n♘")]);
    expect([lines[0], lines.at(-1), lines.length + overlong.length]).toEqual([
      { text: "é", number: 1 },
      { text: "♘", number: 3 },
      3,
    ]);
  });
});
