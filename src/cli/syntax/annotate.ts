import type { Command } from "commander";
import { MAX_DEPTH } from "../../search/task.js";
import { wholeNumber } from "../arguments.js";
import {
  load,
  OUT_HELP,
  withEncodingOption,
  withEngineOptions,
  withSyzygyOption,
} from "./common.js";

const MAX_JOBS = 1024;

export function addAnnotate(program: Command): void {
  withEncodingOption(withSyzygyOption(withEngineOptions(program.command("annotate"))))
    .description("review games: scores, mistakes and why, better lines, accuracy and openings")
    .argument("<file>", "a PGN file, or - for standard input")
    .option(
      "--movetime <ms>",
      "time for a position, on average (default: 300, unless --depth or --nodes is given)",
      wholeNumber(1),
    )
    .option(
      "--depth <n>",
      "depth for each position; doubtful moves go deeper",
      wholeNumber(1, MAX_DEPTH),
    )
    .option("--nodes <n>", "nodes for a position, on average", wholeNumber(1))
    .option(
      "--jobs <n>",
      "games to review at once (default: enough to use every core)",
      wholeNumber(1, MAX_JOBS),
    )
    .option("--out <file>", OUT_HELP)
    .action(load("annotate"));
}
