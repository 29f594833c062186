// npm run review-check: whether the reviewer marks the moves that Stockfish would, and no others.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import type { Game } from "../src/game/tree.js";
import { parsePgn } from "../src/pgn/reader.js";
import type { ReviewLimits } from "../src/review/index.js";
import { findProgram } from "./programs.js";
import { Cache } from "./review/cache.js";
import { Referee, recordedLines } from "./review/referee.js";
import { Reviewer } from "./review/reviewer.js";
import { sampleGames } from "./review/sample.js";
import { Tally } from "./review/tally.js";

interface Options extends ReviewLimits {
  games: number;
  offset: number;
  refereeNodes: number;
  jobs: number;
  cache: string;
  searches?: string;
  recorded?: boolean;
}

function startReferee({ jobs, refereeNodes, cache }: Options): Referee {
  const program = findProgram("stockfish", "STOCKFISH");
  if (!program) throw new Error("Put stockfish on PATH, or its path in STOCKFISH.");
  return new Referee(program, jobs, refereeNodes, new Cache(cache));
}

function chooseGames(file: string, { games: count, offset, recorded }: Options): Game[] {
  const all = parsePgn(readFileSync(file));
  if (!recorded) return sampleGames(all, count, offset);
  return all.filter((game) => recordedLines(game).some(Boolean)).slice(offset, offset + count);
}

async function check(file: string, options: Options): Promise<void> {
  const games = chooseGames(file, options);
  if (games.length === 0) throw new Error(`${file} has no games of the kind asked for.`);
  const { movetime, nodes, searches } = options;
  const referee = options.recorded ? undefined : startReferee(options);
  const reviewer = new Reviewer({ movetime, nodes }, searches ? new Cache(searches) : undefined);
  const tally = new Tally();
  try {
    for (const [index, game] of games.entries()) {
      console.log(`${index + 1} of ${games.length}: ${game.headers.get("Site")}`);
      const lines = (await referee?.lines(game)) ?? recordedLines(game);
      for (const disagreement of tally.add(game, await reviewer.review(game), lines))
        console.log(`  ${disagreement}`);
    }
  } finally {
    await Promise.all([reviewer.close(), referee?.close()]);
  }
  console.log(`\n${tally}\n${reviewer.effort()}`);
}

runCommand(
  new Command("review-check")
    .description("Compare the reviewer's marks with Stockfish's scores.")
    .argument("<file>", "a PGN file of real games")
    .option("--games <n>", "how many to take, across the range of ratings", wholeNumber(1), 30)
    .option("--offset <n>", "another number takes other games", wholeNumber(0), 0)
    .option("--referee-nodes <n>", "Stockfish's nodes for a position", wholeNumber(1), 1_000_000)
    .option("--jobs <n>", "how many Stockfish processes", wholeNumber(1), availableParallelism())
    .option("--cache <file>", "where Stockfish's answers are kept", "build/referee.jsonl")
    .option("--searches <file>", "keep the reviews' searches, to judge them again at no cost")
    .option("--recorded", "take the games that carry [%eval], and judge by that")
    .option("--movetime <ms>", "the review's time for a position", wholeNumber(1))
    .option("--nodes <n>", "the review's nodes for a position", wholeNumber(1))
    .action(check),
);
