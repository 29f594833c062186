import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { Book, BookBuilder, Chess, makeBook, openBook } from "tabiya";
import { expect, test } from "vitest";
import { tempFile } from "../support/files.js";
import { CHESS960_STARTS, standardGames } from "../support/games.js";
import { anyBytes, byteDamage } from "./inputs.js";
import { check, property, unlessRefused } from "./property.js";

const entriesWith = (keys) =>
  fc.array(
    fc.record({
      key: keys,
      rawMove: fc.noBias(fc.nat(0xffff)),
      weight: fc.nat(0xffff),
      learn: fc.integer({ min: 0, max: 0xffffffff }),
    }),
  );
const anyKey = fc.bigInt({ min: 0n, max: 2n ** 64n - 1n });
const unordered = (entries) =>
  [...entries].map(({ key, rawMove, weight, learn }) => `${[key, rawMove, weight, learn]}`).sort();
const weighted = (moves) => moves.map(({ move, weight }) => `${move.uci} ${weight}`).sort();

property("entries read back the same", 100, [entriesWith(anyKey)], (entries) => {
  expect(unordered(Book.fromBytes(makeBook(entries)))).toEqual(unordered(entries));
});

property("moves read back the same", 40, [standardGames], (chess) => {
  const moves = chess.moves().map((move, index) => ({ move, weight: index + 1 }));
  const builder = new BookBuilder();
  for (const { move, weight } of moves) builder.add(chess, move, weight);
  expect(weighted(Book.fromBytes(builder.toBytes()).moves(chess))).toEqual(weighted(moves));
});

test("any bytes give legal moves or a ChessError, from memory and from disk alike", async () => {
  const path = tempFile("book.bin", "");
  const chess = new Chess(CHESS960_STARTS.at(-1));
  const books = entriesWith(fc.oneof(anyKey, fc.constant(BigInt(`0x${chess.key()}`)))).map(
    makeBook,
  );
  const damagedBooks = fc.tuple(books, byteDamage()).map(([bytes, damage]) => damage(bytes));
  await check(300, [fc.oneof(anyBytes, books, damagedBooks)], (bytes) => {
    const moves = unlessRefused(() => Book.fromBytes(bytes).moves(chess));
    for (const { move } of moves ?? []) expect(chess.isLegal(move)).toBe(true);
    writeFileSync(path, bytes);
    const onDisk = unlessRefused(() => openBook(path));
    if (onDisk) expect(onDisk.moves(chess)).toEqual(moves);
    onDisk?.close();
  });
});
