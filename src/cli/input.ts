// Reading what a command is given. `-` in place of a path is standard input.
import { createReadStream } from "node:fs";
import { messageOf } from "../board/errors.js";
import type { Game } from "../game/tree.js";
import { readPgn } from "../pgn/reader.js";
import { nameOf, reportFault, reportWarning } from "./report.js";

export async function* readInput(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path);
  } catch (error) {
    throw new Error(`Cannot read ${nameOf(path)}: ${messageOf(error)}`);
  }
}

/** The good games of a file. The bad ones are reported. */
export async function* readGames(
  path: string,
  _options: { encoding?: string } = {},
): AsyncGenerator<Game> {
  let isEmpty = true;
  const games = readPgn(readInput(path), {
    onError: ({ message }) => {
      isEmpty = false;
      reportFault(path, message);
    },
    onWarning: ({ message }) => reportWarning(path, message),
  });
  for await (const game of games) {
    isEmpty = false;
    yield game;
  }
  if (isEmpty) reportFault(path, "There are no games in it");
}
