// What a command says: results on standard output; faults, warnings and progress on standard error.
import { once } from "node:events";
import { fstatSync, writeFileSync } from "node:fs";
import { messageOf } from "../board/errors.js";

const CLEAR_LINE = process.stderr.isTTY ? "\r\x1b[K" : "";
const PROGRESS_MS = process.stderr.isTTY ? 200 : 2000;
const IS_PRINTING_TO_FILE = fstatSync(process.stdout.fd).isFile();

let nextProgressAt = performance.now() + PROGRESS_MS;

export const nameOf = (input: string): string => (input === "-" ? "standard input" : input);

export function note(message: string): void {
  process.stderr.write(`${CLEAR_LINE}${message}\n`);
}

export const reportWarning = (input: string, message: string): void =>
  note(`${nameOf(input)}: warning: ${message}`);

/** Says what was wrong with one part of the input. Work goes on, and the exit status will be 1. */
export function reportFault(input: string, message: string): void {
  note(`${nameOf(input)}: ${message}`);
  process.exitCode = 1;
}

export const hadFaults = (): boolean => Boolean(process.exitCode);

/** Shown now and then on standard error, so quick work shows nothing. */
export function showProgress(message: string): void {
  if (performance.now() < nextProgressAt) return;
  nextProgressAt = performance.now() + PROGRESS_MS;
  process.stderr.write(CLEAR_LINE ? `${CLEAR_LINE}${message}\r` : `${message}\n`);
}

export async function print(data: string | Uint8Array): Promise<void> {
  if (CLEAR_LINE && process.stdout.isTTY) process.stderr.write(CLEAR_LINE);
  if (IS_PRINTING_TO_FILE) printToFile(data);
  else if (!process.stdout.write(data)) await once(process.stdout, "drain");
}

/** `process.stdout` would not notice that a full disk took only part of a write. */
function printToFile(data: string | Uint8Array): void {
  try {
    writeFileSync(process.stdout.fd, data);
  } catch (error) {
    throw new Error(`Cannot write standard output: ${messageOf(error)}`);
  }
}
