// What the commands' declarations share.
import { createRequire } from "node:module";
import type { Command } from "commander";
import { DEFAULT_OPTIONS, RANGES } from "../../engine/options.js";
import { encodingName, wholeNumber } from "../arguments.js";

/** A command's work is a bundle of its own, loaded only when it is called. */
export const load =
  (bundle: string, name = "run") =>
  (...args: unknown[]): Promise<void> =>
    createRequire(import.meta.url)(`#dist/commands/${bundle}.cjs`)[name](...args);

export const FEN_HELP = "the position, or - for standard input; the starting position if left out";
export const OUT_HELP = "write to a file in place of standard output";

export const withEncodingOption = (command: Command) =>
  command.option(
    "--encoding <name>",
    "the input's encoding, such as windows-1251 (default: UTF-8, UTF-16 or Windows-1252)",
    encodingName,
  );

export const withSyzygyOption = (command: Command) =>
  command.option("--syzygy <folders>", "folders of Syzygy tables, separated as in PATH");

export const withEngineOptions = (command: Command) =>
  command
    .option("--hash <mb>", "table size", wholeNumber(...RANGES.hash), DEFAULT_OPTIONS.hash)
    .option(
      "--threads <n>",
      "search threads",
      wholeNumber(...RANGES.threads),
      DEFAULT_OPTIONS.threads,
    );
