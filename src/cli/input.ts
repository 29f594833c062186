// Reading what a command is given. `-` in place of a path is standard input.
import { createReadStream } from "node:fs";
import { messageOf } from "../board/errors.js";
import type { Game } from "../game/tree.js";
import { unpack } from "../notation/compressed.js";
import { type NumberedLine, splitLines } from "../notation/lines.js";
import { readPgn } from "../pgn/reader.js";
import { nameOf, reportFault, reportWarning, Warnings } from "./report.js";

export interface TextOptions {
  encoding?: string;
}

export const readInput = (path: string): AsyncIterable<Uint8Array> =>
  path === "-" ? process.stdin : createReadStream(path);

export const cannotRead = (path: string, cause: unknown): Error =>
  new Error(`Cannot read ${nameOf(path)}: ${messageOf(cause)}`);

/** The good games of a file. The bad ones are reported. */
export async function* readGames(
  path: string,
  { encoding }: TextOptions = {},
): AsyncGenerator<Game> {
  const warnings = new Warnings(path);
  let isEmpty = true;
  try {
    const games = readPgn(readInput(path), {
      encoding,
      onError: ({ message }) => {
        isEmpty = false;
        reportFault(path, message);
      },
      onWarning: ({ code, message }) => warnings.report(code, message),
    });
    for await (const game of games) {
      isEmpty = false;
      yield game;
    }
  } catch (error) {
    throw cannotRead(path, error);
  } finally {
    warnings.summarise();
  }
  if (isEmpty) reportFault(path, "There are no games in it");
}

/** The lines of a file that are not blank. One that is too long is reported. */
export async function* readLines(
  path: string,
  maxBytes: number,
  { encoding }: TextOptions = {},
): AsyncGenerator<NumberedLine> {
  try {
    yield* splitLines(unpack(readInput(path)), maxBytes, {
      encoding,
      onOverlong: (line) => reportFault(path, `Line ${line}: It is over ${maxBytes} bytes long`),
      onDoubt: (line, reason) =>
        reportWarning(path, `Line ${line}: ${reason}`, "doubtful-encoding"),
    });
  } catch (error) {
    throw cannotRead(path, error);
  }
}
