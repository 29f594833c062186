import type { Command } from "commander";
import { MAX_DEPTH } from "../../search/task.js";
import { wholeNumber } from "../arguments.js";
import { load, OUT_HELP, withEngineOptions } from "./common.js";

export function addAnnotate(program: Command): void {
  withEngineOptions(program.command("annotate"))
    .description("review games: scores, mistakes, better lines and accuracy")
    .argument("<file>", "a PGN file, or - for standard input")
    .option(
      "--movetime <ms>",
      "time for each position (default: 300, unless --depth is given)",
      wholeNumber(1),
    )
    .option("--depth <n>", "depth for each position", wholeNumber(1, MAX_DEPTH))
    .option("--out <file>", OUT_HELP)
    .action(load("annotate"));
}
