import type { Command } from "commander";
import { messageOf } from "../board/errors.js";

/** Runs a command line, turning a failure into one line on standard error and exit status 1. */
export function runCommand(command: Command): void {
  command.parseAsync().catch((error: unknown) => {
    console.error(`${command.name()}: ${messageOf(error)}`);
    process.exitCode = 1;
  });
}
