import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { GameSaver } from "../../src/cli/play/game-saver.js";
import { tempFile } from "../support/files.js";

test.for([
  ["gzip", gzipSync("1. d4 *\n")],
  ["UTF-16", Buffer.from("\uFEFF1. d4 *\n", "utf16le")],
])("a game is not added to a file of %s, which it would spoil", ([, bytes]) => {
  const path = tempFile("games.pgn", bytes);
  expect(() => new GameSaver().save("1. e4 *\n", path)).toThrow("compressed, UTF-16");
  expect(readFileSync(path)).toEqual(bytes);
});
