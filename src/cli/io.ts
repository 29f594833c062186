// Input, output and progress, as every subcommand does them.
import { once } from "node:events";
import { createReadStream, existsSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { type FileHandle, open, rename, rm, stat } from "node:fs/promises";
import { messageOf } from "../board/errors.js";
import type { Game } from "../game/tree.js";
import { readPgn } from "../pgn/reader.js";

const nameOf = (path: string) => (path === "-" ? "standard input" : path);

/** A file's bytes, or standard input's for `-`. */
export async function* readInput(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path);
  } catch (error) {
    throw new Error(`Cannot read ${nameOf(path)}: ${messageOf(error)}`);
  }
}

/** Says what was wrong with one part of the input. Work goes on, and the exit status will be 1. */
export function reportFault(path: string, message: string): void {
  note(`${nameOf(path)}: ${message}`);
  process.exitCode = 1;
}

/** The good games of a file. The bad ones are reported. */
export async function* readGames(path: string): AsyncGenerator<Game> {
  let isEmpty = true;
  const games = readPgn(readInput(path), {
    onError: ({ message }) => {
      isEmpty = false;
      reportFault(path, message);
    },
    onWarning: ({ message }) => note(`${nameOf(path)}: warning: ${message}`),
  });
  for await (const game of games) {
    isEmpty = false;
    yield game;
  }
  if (isEmpty) reportFault(path, "There are no games in it");
}

const CLEAR_LINE = process.stderr.isTTY ? "\r\x1b[K" : "";
const PROGRESS_MS = process.stderr.isTTY ? 200 : 2000;
let nextProgressAt = performance.now() + PROGRESS_MS;

export function note(message: string): void {
  process.stderr.write(`${CLEAR_LINE}${message}\n`);
}

/** Shown now and then on standard error, so quick work shows nothing. */
export function showProgress(message: string): void {
  if (performance.now() < nextProgressAt) return;
  nextProgressAt = performance.now() + PROGRESS_MS;
  process.stderr.write(CLEAR_LINE ? `${CLEAR_LINE}${message}\r` : `${message}\n`);
}

export type Write = (data: string | Uint8Array) => Promise<unknown>;

export const print: Write = async (data) => {
  if (CLEAR_LINE && process.stdout.isTTY) process.stderr.write(CLEAR_LINE);
  if (!process.stdout.write(data)) await once(process.stdout, "drain");
};

/** The file exists before this yields, so a signal's handler never runs too early to remove it. */
async function create(path: string, mode: number | undefined): Promise<FileHandle> {
  writeFileSync(path, "");
  const file = await open(path, "r+");
  if (mode !== undefined) await file.chmod(mode);
  return file;
}

/** Runs `produce` against standard output, or against a file that appears only once it is whole. */
export async function writeOutput(
  path: string | undefined,
  produce: (write: Write) => Promise<unknown>,
): Promise<void> {
  if (path === undefined || path === "-") return void (await produce(print));
  const existing = await stat(path).catch(() => undefined);
  // A device or pipe must be written in place, and a link must go on pointing where it did.
  const isSpecial = existing !== undefined && !existing.isFile();
  const target = existsSync(path) && !isSpecial ? realpathSync(path) : path;
  const partial = isSpecial ? target : `${target}.${process.pid}.part`;
  const interrupt = (signal: NodeJS.Signals) => {
    if (!isSpecial) rmSync(partial, { force: true });
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    const opening = isSpecial ? open(target, "w") : create(partial, existing?.mode);
    const file = await opening.catch((error) => {
      throw new Error(`Cannot write ${path}: ${messageOf(error)}`);
    });
    await produce((data) => file.appendFile(data)).finally(() => file.close());
    if (isSpecial) return;
    if (existing && process.exitCode)
      throw new Error(`${path} is left as it was, since the input had faults`);
    await rename(partial, target);
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
    if (!isSpecial) await rm(partial, { force: true });
  }
}
