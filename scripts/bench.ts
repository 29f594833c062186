// npm run bench: speed and memory, beside whichever peers are present. Run it on an idle machine.
import { cpus } from "node:os";
import { Argument, Command } from "commander";
import { runCommand } from "../src/cli/run-command.js";
import { latency, memory, perft, search } from "./bench/engine.js";
import { pgn, pgnMemory } from "./bench/pgn.js";
import { SERVICE_PARTS } from "./bench/service.js";

const DEFAULT_PARTS = { search, perft, latency, memory, pgn };
const PARTS = { ...DEFAULT_PARTS, "pgn-memory": pgnMemory, ...SERVICE_PARTS };

type Part = keyof typeof PARTS;

async function bench(parts: Part[]): Promise<void> {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const part of parts.length > 0 ? parts : (Object.keys(DEFAULT_PARTS) as Part[])) {
    console.log(part);
    await PARTS[part]();
  }
}

runCommand(
  new Command("bench")
    .description(`Measure Tabiya. The default parts are ${Object.keys(DEFAULT_PARTS).join(", ")}.`)
    .addArgument(new Argument("[parts...]", "what to measure").choices(Object.keys(PARTS)))
    .action(bench),
);
