#!/usr/bin/env node
import { createRequire } from "node:module";
import { speakUci } from "./uci/stdio.js";
import { keepHeapSmall, trustWasmStack, tuneOptimiser } from "./v8-flags.js";

tuneOptimiser();
// A GUI gives no arguments, and should not wait for the command line's code to load.
if (process.argv.length > 2) createRequire(import.meta.url)("#dist/cli.cjs");
else {
  keepHeapSmall();
  trustWasmStack();
  speakUci();
}
