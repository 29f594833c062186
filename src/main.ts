#!/usr/bin/env node
import { createRequire } from "node:module";
import { tuneOptimiser } from "./engine/v8.js";
import { speakUci } from "./uci/stdio.js";

tuneOptimiser();
// A GUI gives no arguments, and should not wait for the command line's code to load.
if (process.argv.length > 2) createRequire(import.meta.url)("#dist/cli.cjs");
else speakUci();
