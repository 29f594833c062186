// npm run error: how far networks are from Stockfish 19's static score, on real games.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { FULL_ENGINE, LITE_ENGINE } from "../scripts/stockfish.js";
import type { Position } from "../src/board/position.js";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { loadNetwork, networkScore, setRoot } from "../src/eval/accumulators.js";
import { parseNetwork } from "../src/eval/network.js";
import builtInNetwork from "../src/eval/tabiya.nnue";
import { isQuiet } from "./data/quiet.js";
import { askStockfish, readPositions } from "./real-positions.js";
import { SCORE_PER_CENTIPAWN } from "./train/layout.js";
import { leastWinError } from "./win-error.js";

const centipawnsBy = async (build: string, positions: Position[]) =>
  (await askStockfish(build, positions)).map(({ centipawns }) => centipawns);

async function scoresBy(network: string, positions: Position[]): Promise<number[]> {
  if (network === "lite") return centipawnsBy(LITE_ENGINE, positions);
  loadNetwork(parseNetwork(network === "tabiya" ? builtInNetwork : readFileSync(network)));
  return positions.map((position) => {
    setRoot(position);
    return networkScore(position, 0) / SCORE_PER_CENTIPAWN;
  });
}

async function measure(games: string, networks: string[], options: { positions: number }) {
  const positions = await readPositions([games], options.positions, isQuiet);
  const reference = await centipawnsBy(FULL_ENGINE, positions);
  console.log(`${positions.length} quiet positions`);
  for (const network of networks) {
    const { error, scale } = leastWinError(await scoresBy(network, positions), reference);
    console.log(`${error.toFixed(5)} at a scale of ${scale.toFixed(2)}: ${network}`);
  }
}

runCommand(
  new Command("error")
    .description("The mean squared difference in winning chances from Stockfish 19's static score.")
    .argument("<pgn>", "real games, such as those of npm run match -- tabiya lite")
    .argument("[networks...]", "tabiya, lite or a .nnue file", ["tabiya", "lite"])
    .option("--positions <n>", "the most to use", wholeNumber(1), 10_000)
    .action(measure),
);
