// The command line. Each subcommand's work is a bundle of its own, loaded only when it is called.
import { createRequire } from "node:module";
import { Command } from "commander";
import { MAX_DEPTH } from "../search/task.js";
import { VERSION } from "../version.js";
import { wholeNumber } from "./arguments.js";
import { runCommand } from "./run-command.js";

const load =
  (bundle: string, name = "run") =>
  (...args: unknown[]): Promise<void> =>
    createRequire(import.meta.url)(`#dist/commands/${bundle}.cjs`)[name](...args);

const program = new Command("tabiya")
  .description("A chess engine. With no arguments it speaks UCI.")
  .version(VERSION);

program
  .command("bench")
  .description("search fixed positions and print the node count and speed")
  .argument("[depth]", "how deep to search each", wholeNumber(1, MAX_DEPTH))
  .action(load("bench"));

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on("error", () => process.exit());
runCommand(program);
