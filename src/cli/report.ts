// What a command says: results on standard output; faults, warnings and progress on standard error.
import { once } from "node:events";
import { fstatSync, writeFileSync } from "node:fs";
import { messageOf } from "../board/errors.js";

const CLEAR_LINE = process.stderr.isTTY ? "\r\x1b[K" : "";
const PROGRESS_MS = process.stderr.isTTY ? 200 : 2000;
const MAX_WARNINGS_OF_A_KIND = 20;
/** By number, since `process.stdout` has no `fd` in a worker thread. */
const STDOUT = 1;
const IS_PRINTING_TO_FILE = fstatSync(STDOUT).isFile();

let nextProgressAt = performance.now() + PROGRESS_MS;

export const nameOf = (input: string): string => (input === "-" ? "standard input" : input);

export function note(message: string): void {
  process.stderr.write(`${CLEAR_LINE}${message}\n`);
}

/** The warnings about one input. A large file can give thousands, so past a few they are counted. */
export class Warnings {
  private readonly counts = new Map<string, number>();

  constructor(private readonly input: string) {}

  report(code: string, message: string): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count <= MAX_WARNINGS_OF_A_KIND) reportWarning(this.input, message, code);
  }

  summarise(): void {
    for (const [code, count] of this.counts)
      if (count > MAX_WARNINGS_OF_A_KIND)
        reportWarning(this.input, `${count - MAX_WARNINGS_OF_A_KIND} more of this kind`, code);
  }
}

/** `code` is the name that the manual lists it under. */
export function reportWarning(input: string, message: string, code: string): void {
  const advice = code === "doubtful-encoding" ? " (see --encoding)" : "";
  note(`${nameOf(input)}: warning: ${message}${advice} [${code}]`);
}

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
    writeFileSync(STDOUT, data);
  } catch (error) {
    throw new Error(`Cannot write standard output: ${messageOf(error)}`);
  }
}
