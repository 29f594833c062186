// npm run bench:browser: size, speed and delays in real browsers, beside Node and Stockfish Lite.
// Run it on an idle machine.
import { cpus } from "node:os";
import { Argument, Command } from "commander";
import { runCommand } from "../src/cli/run-command.js";
import { measureIn } from "./browser-bench/run.js";
import { sizes } from "./browser-bench/sizes.js";

const PARTS = {
  size: sizes,
  chromium: () => measureIn("chromium"),
  firefox: () => measureIn("firefox"),
};

type Part = keyof typeof PARTS;

async function bench(parts: Part[]): Promise<void> {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const part of parts.length > 0 ? parts : (Object.keys(PARTS) as Part[])) await PARTS[part]();
}

runCommand(
  new Command("bench:browser")
    .description("Measure Tabiya in browsers, with and without cross-origin isolation.")
    .addArgument(new Argument("[parts...]", "what to measure").choices(Object.keys(PARTS)))
    .action(bench),
);
