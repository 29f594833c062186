import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { ChessError, makePgn, PgnError, parsePgn, readPgn, scanPgn } from "tabiya";
import { expect } from "vitest";
import { collect, contentOf, listen, readAll } from "../pgn/reading.js";
import {
  anyBytes,
  anyText,
  byteDamage,
  cutters,
  damaged,
  damageWith,
  truncations,
} from "./inputs.js";
import { games, PGN_WORDS, pgnSoup, pgnTexts, widths } from "./pgn-games.js";
import { property, unlessRefused } from "./property.js";

const roughTexts = fc.oneof(pgnSoup, damaged(pgnTexts, PGN_WORDS));

const SAVES = {
  utf8: (text) => Buffer.from(text),
  crlf: (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  cr: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  utf16le: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  gzip: (text) => gzipSync(text),
  members: (text) => {
    const bytes = Buffer.from(text);
    return Buffer.concat([bytes.subarray(0, 99), bytes.subarray(99)].map((part) => gzipSync(part)));
  },
};
const saves = fc.constantFrom(...Object.keys(SAVES));

const roughBytes = fc.oneof(
  anyBytes,
  fc.tuple(roughTexts, saves).map(([text, save]) => SAVES[save](text)),
  fc.tuple(pgnSoup, saves, byteDamage()).map(([text, save, damage]) => damage(SAVES[save](text))),
);
const encodings = fc.constantFrom(undefined, undefined, "utf-8", "windows-1251", "shift_jis");

/** Everything that the two streaming readers make of a source. */
async function outcomeOf(source, encoding) {
  const { errors, warnings, options } = listen({ encoding });
  try {
    const read = (await collect(readPgn(source, options))).map(contentOf);
    const offsets = (await collect(scanPgn(source, options))).map(({ offset }) => offset);
    return { read, offsets, said: [...errors, ...warnings].map(({ message }) => message) };
  } catch (error) {
    if (error instanceof ChessError) return error.message;
    throw error;
  }
}

property(
  "games that are written read back the same, however the file is saved",
  120,
  [fc.array(games, { maxLength: 3 }), widths, saves],
  (list, width, save) => {
    const text = list.map((game) => makePgn(game, { width })).join("\n");
    expect(parsePgn(SAVES[save](text)).map(contentOf)).toEqual(list.map(contentOf));
  },
);

property(
  "blank lines change no game",
  60,
  [fc.array(games, { maxLength: 2 }), fc.infiniteStream(fc.constantFrom(1, 1, 1, 2, 3))],
  (list, breaks) => {
    for (const game of list) game.escapes = [];
    const text = list.map((game) => makePgn(game, { width: Infinity })).join("");
    const spaced = text.replace(/\n+/g, () => "\n".repeat(breaks.next().value));
    expect(parsePgn(spaced).map(contentOf)).toEqual(list.map(contentOf));
  },
);

property(
  "bytes read the same wherever they are cut",
  200,
  [roughBytes, encodings, cutters],
  async (bytes, encoding, cut) =>
    expect(await outcomeOf(cut(bytes), encoding)).toEqual(await outcomeOf(bytes, encoding)),
);

property("text reads the same wherever it is cut", 200, [pgnSoup, cutters], async (text, cut) =>
  expect(await outcomeOf(cut(text))).toEqual(await outcomeOf(text)),
);

property(
  "damage to one game changes no other, and never goes without a trace",
  250,
  [games, games, games, widths, fc.oneof(damageWith(PGN_WORDS), truncations)],
  (before, victim, after, width, damage) => {
    victim.escapes = [];
    // A comment that is cut short can be read on to such a brace with nothing amiss.
    after.escapes = after.escapes.filter((text) => !text.includes("}"));
    const [first, second, third] = [before, victim, after].map((game) => makePgn(game, { width }));
    const spoilt = `[${damage(second.slice(1))}\n`;
    // A `%` line after a game's end is the next game's by right.
    fc.pre(!/^\uFEFF?%/m.test(spoilt));
    const { games: read, errors } = readAll([first, spoilt, third].join("\n"));
    expect([read[0], read.at(-1)].map(contentOf)).toEqual([before, after].map(contentOf));
    expect(read.length + errors.length).toBeGreaterThanOrEqual(3);
  },
);

property(
  "games read and games reported add up to those written, whatever is done to their moves",
  100,
  [fc.array(fc.tuple(games, damageWith([..."(){}[]$;"])), { maxLength: 4 })],
  (list) => {
    const texts = list.map(([game, damage]) => {
      const moves = damage(makePgn(game, { headers: false, comments: false, width: Infinity }));
      const line = moves.replace(/[\r\n*]|\S+\s*$/g, " ");
      // Only a result, or a tag at the start of a line, could make two games of one.
      fc.pre(!/[01]\s*[-:]\s*[01]|1\/2/.test(line));
      return `${makePgn(game).split("\n\n")[0]}\n1. ${line} *\n`;
    });
    const { games: read, errors } = readAll(texts.join("\n"));
    expect(read.length + errors.length).toBe(list.length);
  },
);

property(
  "reading and scanning find the same games, and number them alike",
  300,
  [roughTexts],
  async (text) => {
    const fates = async (read) => {
      const numbers = [];
      const onError = ({ game }) => numbers.push(game);
      for await (const _ of read(text, { onError })) numbers.push(numbers.length + 1);
      return numbers;
    };
    const scanned = await fates(scanPgn);
    expect(scanned).toEqual(scanned.map((_, index) => index + 1));
    expect(await fates(readPgn)).toEqual(scanned);
  },
);

property(
  "any input gives typed errors, and games that are written and read back the same",
  600,
  [fc.oneof(roughBytes, pgnSoup, pgnSoup, anyText), encodings],
  (input, encoding) => {
    const read = unlessRefused(() => readAll(input, encoding));
    for (const problem of read ? [...read.errors, ...read.warnings] : []) {
      expect(problem).toBeInstanceOf(PgnError);
      expect(Math.min(problem.game, problem.line)).toBeGreaterThanOrEqual(1);
    }
    for (const text of read?.games.map((game) => makePgn(game)) ?? [])
      expect(parsePgn(text).map((game) => makePgn(game))).toEqual([text]);
  },
);
