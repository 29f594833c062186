import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Book, BookBuilder, Chess, makeBook, openBook, parsePgn } from "tabiya";
import { expect, test } from "vitest";
import { tempFile, tempFolder } from "../support/files.js";
import { played, standardGames } from "../support/games.js";
import { need, needProgram, sharedPath } from "../support/needs.js";
import { tabiya } from "../support/processes.js";

const entryFor = (chess, rawMove, weight = 1) => ({
  key: BigInt(`0x${chess.key()}`),
  rawMove,
  weight,
  learn: 0,
});
const movesOf = (book, chess, options) =>
  book.moves(chess, options).map(({ move, weight }) => `${move.uci} ${weight}`);

test("every move survives a round trip", () => {
  fc.assert(
    fc.property(standardGames, (chess) => {
      const moves = chess.moves();
      const builder = moves.reduce(
        (builder, move, index) => builder.add(chess, move, 1000 - index),
        new BookBuilder(),
      );
      expect(
        Book.fromBytes(builder.toBytes())
          .moves(chess)
          .map(({ move }) => move),
      ).toEqual(moves);
    }),
  );
});

test("only a king's move is castling, and illegal or weightless entries are skipped", () => {
  const chess = new Chess("6k1/8/8/8/8/8/8/4R1K1 w - - 0 1");
  const book = Book.fromBytes(
    makeBook([entryFor(chess, 0x0100, 5), entryFor(chess, 0x0107, 9), entryFor(chess, 0x0101, 0)]),
  );
  expect(movesOf(book, chess)).toEqual(["e1a1 5"]);
  expect(movesOf(book, chess, { minWeight: 0 })).toEqual(["e1a1 5", "e1b1 0"]);
  expect(movesOf(book, chess, { minWeight: 6 })).toEqual([]);
  expect([book.size, book.at(-1).weight, book.at(3), [...book].length]).toEqual([
    3,
    0,
    undefined,
    3,
  ]);
});

test("a book is read from the buffer that fetch gives", () => {
  const { buffer } = new BookBuilder().add(new Chess(), "e4").toBytes();
  expect(movesOf(Book.fromBytes(buffer), new Chess())).toEqual(["e2e4 1"]);
});

test("an entry that does not fit the format is refused", () => {
  expect(() => makeBook([entryFor(new Chess(), 0x10000)])).toThrow("raw move is 0 to 65535");
  expect(() => makeBook([entryFor(new Chess(), 1, 0x10000)])).toThrow("weight is 0 to 65535");
});

test("choice follows the weights, and large weights are scaled together", () => {
  const chess = new Chess();
  const book = Book.fromBytes(
    new BookBuilder().add(chess, "e4", 300_000).add(chess, "d4", 100_000).toBytes(),
  );
  expect(movesOf(book, chess)).toEqual(["e2e4 65535", "d2d4 21845"]);
  expect([0, 0.74, 0.76].map((ticket) => book.choose(chess, () => ticket).move.uci)).toEqual([
    "e2e4",
    "e2e4",
    "d2d4",
  ]);
  expect(book.choose(played("a3"))).toBeUndefined();
});

test("games are weighed by their results, up to the most plies", () => {
  const games = parsePgn("1. e4 e5 2. Nf3 1-0 1. e4 c5 1/2-1/2");
  const book = Book.fromBytes(
    games
      .reduce((builder, game) => builder.addGame(game, { maxPly: 2 }), new BookBuilder())
      .toBytes(),
  );
  expect(["", "e4", "e4 e5"].map((moves) => movesOf(book, played(moves)))).toEqual([
    ["e2e4 3"],
    ["c7c5 1"],
    [],
  ]);
});

test.for([
  ["", "empty"],
  ["x".repeat(20), "cut off"],
  ["[Event 'a file of games']\n1. e4 e5 2. Nf3 Nc6 *".padEnd(64), "out of order"],
])("a bad file is refused %#", ([content, reason]) => {
  expect(() => openBook(tempFile("book.bin", content))).toThrow(reason);
});

test("a book made here has the entries of polyglot's, and polyglot reads it", (context) => {
  const polyglot = needProgram(context, "polyglot");
  const pgn = sharedPath(context, "pgn/kasparov-deep-blue-1997.pgn");
  const cwd = tempFolder();
  const run = (...args) => execFileSync(polyglot, args, { cwd, encoding: "utf8" });
  run("make-book", "-pgn", pgn, "-bin", "theirs.bin", "-min-game", "1");
  expect(tabiya(["book", "make", pgn, "--out", join(cwd, "ours.bin")]).status).toBe(0);
  const entries = (file) =>
    [...Book.fromBytes(readFileSync(join(cwd, file)))]
      .map(({ key, rawMove, weight }) => `${key} ${rawMove} ${weight}`)
      .sort();
  expect(entries("ours.bin")).toEqual(entries("theirs.bin"));
  run("dump-book", "-bin", "ours.bin", "-color", "white", "-out", "lines.txt");
  expect(readFileSync(join(cwd, "lines.txt"), "utf8")).toMatch(/1\. Nf3.* d5 2\. g3/);
});

test("GNU Chess's book is read", (context) => {
  const path = "/usr/share/games/gnuchess/book.bin";
  need(context, existsSync(path), "gnuchess-book");
  const book = openBook(path);
  expect(
    book
      .moves(new Chess())
      .slice(0, 2)
      .map(({ move }) => move.uci)
      .sort(),
  ).toEqual(["d2d4", "e2e4"]);
  expect(book.moves(played("e4 e5 Nf3 Nc6 Bb5 Nf6")).map(({ move }) => move.kind)).toContain(
    "kingside-castling",
  );
  book.close();
});
