// npm run review-check: whether the reviewer marks the moves that Stockfish would, and no others.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { Engine } from "../src/engine/engine.js";
import type { Game } from "../src/game/tree.js";
import { parsePgn } from "../src/pgn/reader.js";
import { makePgn } from "../src/pgn/writer.js";
import {
  type GameReview,
  type ReviewCheckpoint,
  type ReviewLimits,
  type ReviewProgress,
  reviewGame,
} from "../src/review/index.js";
import { findProgram } from "./programs.js";
import { Cache } from "./review/cache.js";
import { Referee, recordedChances } from "./review/referee.js";
import { sampleGames } from "./review/sample.js";
import { Tally } from "./review/tally.js";

interface Options extends ReviewLimits {
  games: number;
  offset: number;
  refereeNodes: number;
  cache: string;
  searches?: string;
  recorded?: boolean;
}

function startReferee({ refereeNodes, cache }: Options): Referee {
  const program = findProgram("stockfish", "STOCKFISH");
  if (!program) throw new Error("Put stockfish on PATH, or its path in STOCKFISH.");
  return new Referee(program, refereeNodes, new Cache(cache));
}

async function reviewAll(games: Game[], options: Options): Promise<GameReview[]> {
  const { movetime, nodes } = options;
  const kept = options.searches ? new Cache<ReviewCheckpoint>(options.searches) : undefined;
  const engine = new Engine();
  const reviews: GameReview[] = [];
  for (const game of games) {
    const key = JSON.stringify([
      movetime,
      nodes,
      makePgn(game, { comments: false, headers: false }),
    ]);
    const onProgress = ({ done, total, checkpoint }: ReviewProgress) => {
      if (done === total) kept?.set(key, checkpoint);
    };
    const resume = kept?.get(key);
    reviews.push(await reviewGame(game, engine, { movetime, nodes, resume, onProgress }));
    console.error(`Reviewed ${reviews.length} of ${games.length}`);
  }
  await engine.close();
  return reviews;
}

async function check(file: string, options: Options): Promise<void> {
  const all = parsePgn(readFileSync(file));
  const hasScores = (game: Game) => recordedChances(game).some(Number.isFinite);
  const { games: count, offset } = options;
  const games = options.recorded
    ? all.filter(hasScores).slice(offset, offset + count)
    : sampleGames(all, count, offset);
  const referee = options.recorded ? undefined : startReferee(options);
  const tally = new Tally();
  try {
    for (const [index, review] of (await reviewAll(games, options)).entries()) {
      const game = games[index];
      console.log(`${index + 1} of ${games.length}: ${game.headers.get("Site")}`);
      const chances = (await referee?.chances(game)) ?? recordedChances(game);
      for (const disagreement of tally.add(review, chances)) console.log(`  ${disagreement}`);
    }
  } finally {
    await referee?.close();
  }
  console.log(`\n${tally}`);
}

runCommand(
  new Command("review-check")
    .description("Compare the reviewer's marks with Stockfish's scores.")
    .argument("<file>", "a PGN file of real games")
    .option("--games <n>", "how many to take, across the range of ratings", wholeNumber(1), 30)
    .option("--offset <n>", "another number takes other games", wholeNumber(0), 0)
    .option("--referee-nodes <n>", "Stockfish's nodes for a position", wholeNumber(1), 1_000_000)
    .option("--cache <file>", "where Stockfish's answers are kept", "build/referee.jsonl")
    .option("--searches <file>", "keep the reviews' searches, to judge them again at no cost")
    .option("--recorded", "take the games that carry [%eval], and judge by that")
    .option("--movetime <ms>", "the review's time for a position", wholeNumber(1))
    .option("--nodes <n>", "the review's nodes for a position", wholeNumber(1))
    .action(check),
);
