// The entry of the single executables, which hold the engine alone.
import { runBench } from "./engine/bench.js";
import { speakUci } from "./uci/stdio.js";
import { keepHeapSmall, trustWasmStack, tuneOptimiser } from "./v8-flags.js";
import { VERSION } from "./version.js";

const USAGE = `Usage: tabiya [bench | --version | --help]

A chess engine. With no arguments it speaks UCI. The other commands are in the npm package.`;

const command = process.argv.slice(2).join(" ");
tuneOptimiser();
keepHeapSmall();
trustWasmStack();
if (command === "") speakUci();
else if (/^bench( [1-9]\d*)?$/.test(command))
  void runBench(console.log, Number(process.argv[3]) || undefined);
else if (command === "--version") console.log(VERSION);
else if (command === "--help") console.log(USAGE);
else {
  console.error(USAGE);
  process.exitCode = 1;
}
