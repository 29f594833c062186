// The command line. syntax/ declares the commands, and commands/ does their work.
import { Command } from "commander";
import { VERSION } from "../version.js";
import { runCommand } from "./run-command.js";
import { addAnnotate } from "./syntax/annotate.js";
import { addBook, addPgn, addPlay } from "./syntax/games.js";
import { addBench, addEpd, addPerft } from "./syntax/positions.js";
import { addService } from "./syntax/service.js";

const program = new Command("tabiya")
  .description("A chess engine. With no arguments it speaks UCI.")
  .version(VERSION);

for (const add of [addBench, addPerft, addPgn, addEpd, addAnnotate, addBook, addService, addPlay])
  add(program);

process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe once it has seen enough.
  if (code === "EPIPE") process.exit();
  console.error(`tabiya: Cannot write standard output: ${message}`);
  process.exit(1);
});
runCommand(program);
