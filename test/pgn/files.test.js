// Bytes as files really hold them: in any encoding, compressed, or from other programs.
import { execFileSync } from "node:child_process";
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Chess, makePgn, parsePgn, readPgn, scanPgn } from "tabiya";
import { describe, expect, test } from "vitest";
import { tempFile } from "../support/files.js";
import { needProgram, sharedPath } from "../support/needs.js";
import { collect, readAll, tagOf } from "./reading.js";

const bytesOf = (text) => Buffer.from(text, "latin1");
const playedBy = (name) => bytesOf(`[Event "A"]\n[White "${name}"]\n\n1. e4 *\n`);

test("files read the same however they were saved", () => {
  const text = '[White "Ré ”–"]\n\n1. e4 *\n\n';
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  const saves = [
    Buffer.from(`\uFEFF${text}`),
    utf16,
    Buffer.from(utf16).swap16(),
    Buffer.from(text.replace("”–", "\x94\x96"), "latin1"),
    Buffer.from(text.replaceAll("\n", "\r")),
    Buffer.from(text.replaceAll("\n", "\r\n")),
  ];
  const expected = makePgn(parsePgn(text)[0]);
  for (const bytes of saves)
    expect(parsePgn(Buffer.concat([bytes, bytes])).map((game) => makePgn(game))).toEqual([
      expected,
      expected,
    ]);
});

test("an ArrayBuffer is read, and what is neither text nor bytes is refused", async () => {
  const { buffer } = new Uint8Array(playedBy("A"));
  const games = [
    parsePgn(buffer),
    await collect(readPgn(buffer)),
    await collect(readPgn([buffer])),
  ];
  expect(games.flat().map(tagOf("White"))).toEqual(["A", "A", "A"]);
  expect(() => parsePgn(new Blob([buffer]))).toThrow(TypeError);
});

describe("encodings", () => {
  test.for([
    ["windows-1251", "\xc8\xe2\xe0\xed\xee\xe2", "Иванов"],
    ["KOI8-R", "\xf4\xc1\xcc\xd8", "Таль"],
    ["cp866", "\x88\xa2\xa0\xad\xae\xa2", "Иванов"],
    ["cp1250", "Dvo\xf8\xe1k", "Dvořák"],
    ["latin2", "Wa\xb3\xeasa", "Wałęsa"],
    ["windows-1250", "Ljubojevi\xe6", "Ljubojević"],
    ["windows-1254", "Y\xfdlmaz", "Yılmaz"],
    ["cp850", "M\x81ller", "Müller"],
    ["macintosh", "H\x9fbner", "Hübner"],
    ["gbk", "\xba\xee\xd2\xdd\xb7\xb2", "侯逸凡"],
    ["shift_jis", "\x89\x48\x90\xb6\x83\x5c", "羽生ソ"],
  ])("%s is read when it is named, and doubted when it is not", ([encoding, written, name]) => {
    const { games, warnings } = readAll(playedBy(written), encoding);
    expect([games.map(tagOf("White")), warnings]).toEqual([[name], []]);
    expect(readAll(playedBy(written)).warnings).toMatchObject([
      { code: "doubtful-encoding", line: 2 },
    ]);
  });

  test.for([
    ["shift_jis", "\x89\x48", "羽"],
    ["cp866", "\x92", "Т"],
  ])("control characters keep their meaning in %s", ([encoding, written, name]) => {
    const { games } = readAll(playedBy(`${written}\x1c\x7f`), encoding);
    expect(games.map(tagOf("White"))).toEqual([`${name}\x1c\x7f`]);
  });

  test("Western names are not doubted", () => {
    const names = "Müller, Ångström, Muñoz, João, Þórsson, Niccolò, Réti, Sæther, à côté";
    const { games, warnings } = readAll(playedBy(names));
    expect([games.map(tagOf("White")), warnings]).toEqual([[names], []]);
  });

  test("a named encoding that looks wrong is doubted, and a byte-order mark outranks it", () => {
    const utf8 = '[White "Таль"]\n*';
    const doubt = [{ code: "doubtful-encoding", line: 1 }];
    expect(readAll(Buffer.from(utf8), "cp1251").warnings).toMatchObject(doubt);
    expect(readAll(bytesOf('[White "\xe9"]\n*'), "utf-8").warnings).toMatchObject(doubt);
    for (const input of [utf8, Buffer.from(`\uFEFF${utf8}`)])
      expect(readAll(input, "cp1251").games.map(tagOf("White"))).toEqual(["Таль"]);
  });

  test("an unknown one is refused", () => {
    expect(() => parsePgn("*", { encoding: "klingon" })).toThrow('Unknown encoding "klingon"');
  });
});

describe("compressed files", () => {
  const text = Array.from({ length: 3000 }, (_, round) => `[Round "${round}"]\n1. e4 *\n`).join("");
  const packed = gzipSync(text);

  test("gzip is read, in one member or several", async () => {
    const path = tempFile("games.pgn.gz", Buffer.concat([packed, packed, Buffer.alloc(9)]));
    const games = await collect(readPgn(createReadStream(path, { highWaterMark: packed.length })));
    expect([games.length, games[5999].headers.get("Round")]).toEqual([6000, "2999"]);
  });

  test("gzip that is cut short gives the games before the cut, and an error", () => {
    const { games, errors } = readAll(packed.subarray(0, packed.length >> 1));
    expect(games.length).toBeGreaterThan(1000);
    expect(errors).toMatchObject([{ code: "invalid-gzip", game: games.length + 1 }]);
  });

  test("gzip with a wrong checksum is reported", () => {
    const damaged = packed.with(-5, packed.at(-5) ^ 1);
    expect(readAll(damaged).errors).toMatchObject([{ code: "invalid-gzip" }]);
  });

  test("parsePgn refuses gzip that grows past its limit", () => {
    const member = gzipSync(`%${" ".repeat(2 ** 20)}\n*\n`);
    expect(() => parsePgn(Buffer.concat(Array(129).fill(member)))).toThrow("read it with readPgn");
  });

  test.for([
    ["\x28\xb5\x2f\xfd", "zstd -dc"],
    ["P*M\x18", "zstd -dc"],
    ["PK\x03\x04", "unzip -p"],
    ["BZh9", "bzip2 -dc"],
    ["\xfd7zXZ\0", "xz -dc"],
    ["\xff\xfe\0\0", "iconv -f UTF-32"],
  ])("a file that starts %j is named with %s", ([signature, command]) => {
    expect(() => readAll(bytesOf(`${signature}and so on`))).toThrow(command);
  });
});

test.for(["utf8", "utf16le"])("scanned offsets in %s lead to their games", async (encoding) => {
  const path = tempFile(
    "games.pgn",
    Buffer.from('\uFEFF[Event "é"]\r\n1. e4 * [Event "B"] {é} * [Event "C"]\n\n1. d4 *', encoding),
  );
  const index = await collect(scanPgn(createReadStream(path)));
  expect(index.map(({ headers }) => headers.get("Event"))).toEqual(["é", "B", "C"]);
  for (const { offset, headers } of index) {
    const [game] = await collect(readPgn(createReadStream(path, { start: offset })));
    expect(game.headers).toEqual(headers);
  }
});

test("the public games survive a round trip and end where pgn-extract says", (context) => {
  const folder = sharedPath(context, "pgn");
  const extract = needProgram(context, "pgn-extract");
  for (const file of readdirSync(folder)) {
    const games = parsePgn(readFileSync(join(folder, file)));
    const written = games.map((game) => makePgn(game));
    expect(
      parsePgn(written.join("\n")).map((game) => makePgn(game)),
      file,
    ).toEqual(written);
    if (games[0].variant !== "chess") continue;
    const output = execFileSync(
      extract,
      ["-s", "-F", "-C", "-w9999", "--allownullmoves", "--nofauxep", join(folder, file)],
      { encoding: "utf8", maxBuffer: 1 << 26 },
    );
    // pgn-extract does not count a null move on the halfmove clock.
    const comparable = (chess) => (written.join().includes(" -- ") ? chess.key() : chess.fen());
    const theirs = [...output.matchAll(/\{ "(.*?)" \}/g)].map(([, fen]) =>
      comparable(new Chess(fen)),
    );
    const ours = games
      .filter(({ root }) => root.variations.length > 0)
      .map(({ root }) => comparable(root.end().position()));
    expect(ours, file).toEqual(theirs);
  }
});
