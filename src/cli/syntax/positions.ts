import { type Command, Option } from "commander";
import { MAX_PERFT_DEPTH } from "../../board/perft.js";
import { MAX_DEPTH } from "../../search/task.js";
import { VARIANTS } from "../../variants/names.js";
import { wholeNumber } from "../arguments.js";
import {
  FEN_HELP,
  load,
  withEncodingOption,
  withEngineOptions,
  withSyzygyOption,
} from "./common.js";

export function addBench(program: Command): void {
  program
    .command("bench")
    .description("search fixed positions and print the node count and speed")
    .argument("[depth]", "how deep to search each", wholeNumber(1, MAX_DEPTH))
    .action(load("bench"));
}

export function addPerft(program: Command): void {
  program
    .command("perft")
    .description("count the sequences of legal moves, for each first move")
    .argument("<depth>", "moves in a sequence", wholeNumber(0, MAX_PERFT_DEPTH))
    .option("--fen <fen>", FEN_HELP)
    .addOption(new Option("--variant <name>", "the rules").choices(VARIANTS).default("chess"))
    .option("--chess960", "write castling as king takes rook")
    .action(load("perft"));
}

export function addEpd(program: Command): void {
  withEncodingOption(withSyzygyOption(withEngineOptions(program.command("epd"))))
    .description("run a test suite (bm, am, dm and STS points) and score it")
    .argument("<file>", "an EPD file, or - for standard input")
    .option("--movetime <ms>", "time for each position", wholeNumber(1), 1000)
    .action(load("epd"));
}
