// npm run syzygy: the prober beside Stockfish's, and starts for a match from the ending.
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { bench } from "./syzygy/bench.js";
import { compare } from "./syzygy/compare.js";
import { endgameStarts } from "./syzygy/positions.js";

const PATH = ["<path>", "folders of tables, as for SyzygyPath"] as const;

const program = new Command("syzygy").description("Check and measure the tablebase prober.");
program
  .command("compare")
  .description("Compare WDL and DTZ with Stockfish's, on random positions of every table.")
  .argument(...PATH)
  .option("--positions <n>", "how many", wholeNumber(1), 100_000)
  .option("--seed <n>", "for the positions", wholeNumber(0), 1)
  .action(compare);
program
  .command("bench")
  .description("Measure probes a second, and nodes a second in endings, beside Stockfish.")
  .argument(...PATH)
  .action(bench);
program
  .command("starts")
  .description("Print random endings of about equal material, for npm run match -- --openings.")
  .option("--count <n>", "how many", wholeNumber(1), 500)
  .action(({ count }: { count: number }) => console.log(endgameStarts(count).join("\n")));
runCommand(program);
