// The command line. Each subcommand's work is a bundle of its own, loaded only when it is called.
import { createRequire } from "node:module";
import { availableParallelism, homedir } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { MAX_PERFT_DEPTH } from "../board/perft.js";
import { DEFAULT_OPTIONS, RANGES } from "../engine/options.js";
import { MAX_DEPTH } from "../search/task.js";
import { VARIANTS } from "../variants/names.js";
import { VERSION } from "../version.js";
import { positiveNumber, wholeNumber } from "./arguments.js";
import { runCommand } from "./run-command.js";

const load =
  (bundle: string, name = "run") =>
  (...args: unknown[]): Promise<void> =>
    createRequire(import.meta.url)(`#dist/commands/${bundle}.cjs`)[name](...args);

const program = new Command("tabiya")
  .description("A chess engine. With no arguments it speaks UCI.")
  .version(VERSION);

program
  .command("bench")
  .description("search fixed positions and print the node count and speed")
  .argument("[depth]", "how deep to search each", wholeNumber(1, MAX_DEPTH))
  .action(load("bench"));

const FEN_HELP = "the position, or - for standard input; the starting position if left out";
const OUT_HELP = "write to a file in place of standard output";

const withEngineOptions = (command: Command) =>
  command
    .option("--hash <mb>", "table size", wholeNumber(...RANGES.hash), DEFAULT_OPTIONS.hash)
    .option(
      "--threads <n>",
      "search threads",
      wholeNumber(...RANGES.threads),
      DEFAULT_OPTIONS.threads,
    );

program
  .command("perft")
  .description("count the sequences of legal moves, for each first move")
  .argument("<depth>", "moves in a sequence", wholeNumber(0, MAX_PERFT_DEPTH))
  .option("--fen <fen>", FEN_HELP)
  .addOption(new Option("--variant <name>", "the rules").choices(VARIANTS).default("chess"))
  .option("--chess960", "write castling as king takes rook")
  .action(load("perft"));

program
  .command("pgn")
  .description("check games and print them in export format")
  .argument("<file>", "a PGN file, or - for standard input")
  .option("--out <file>", OUT_HELP)
  .option("--width <n>", "the longest line; 0 for no limit", wholeNumber(0))
  .option("--no-headers", "leave out the tags")
  .option("--no-comments", "leave out comments and glyphs")
  .option("--no-variations", "leave out side lines")
  .action(load("pgn"));

withEngineOptions(program.command("epd"))
  .description("run a test suite (bm, am, dm and STS points) and score it")
  .argument("<file>", "an EPD file, or - for standard input")
  .option("--movetime <ms>", "time for each position", wholeNumber(1), 1000)
  .action(load("epd"));

withEngineOptions(program.command("annotate"))
  .description("review games: scores, mistakes, better lines and accuracy")
  .argument("<file>", "a PGN file, or - for standard input")
  .option(
    "--movetime <ms>",
    "time for each position (default: 300, unless --depth is given)",
    wholeNumber(1),
  )
  .option("--depth <n>", "depth for each position", wholeNumber(1, MAX_DEPTH))
  .option("--out <file>", OUT_HELP)
  .action(load("annotate"));

const book = program.command("book").description("make and read Polyglot opening books");
book
  .command("make")
  .description("make a book from games")
  .argument("<pgn...>", "PGN files, or - for standard input")
  .requiredOption("--out <file>", "the book to write")
  .option("--max-ply <n>", "take only this many plies from each game", wholeNumber(1))
  .action(load("book", "make"));
book
  .command("probe")
  .description("list a position's book moves and their weights")
  .argument("<file>", "a Polyglot book, or - for standard input")
  .option("--fen <fen>", FEN_HELP)
  .action(load("book", "probe"));

const withQueueOptions = (command: Command, minWorkers: number, workers: number) =>
  command
    .addOption(
      new Option("--database-url <url>", "a PostgreSQL server that holds the queue").env(
        "DATABASE_URL",
      ),
    )
    .option("--workers <n>", "jobs to run at once", wholeNumber(minWorkers, 256), workers)
    .option("--hash <mb>", "table size for each worker", wholeNumber(...RANGES.hash), 32);

withQueueOptions(program.command("serve"), 0, Math.min(Math.max(1, availableParallelism() - 1), 4))
  .description("run the analysis service and its page")
  .option("--port <n>", "0 picks a free one", wholeNumber(0, 65_535), 5000)
  .option("--host <address>", "where to listen", "127.0.0.1")
  .option("--data <dir>", "the embedded database's folder", join(homedir(), ".tabiya"))
  .addOption(new Option("--token <secret>", "require this bearer token").env("TABIYA_TOKEN"))
  .option("--allow-host <names...>", "domain names that the service may be reached by")
  .option("--max-queue <n>", "the most jobs that may wait", wholeNumber(1), 100_000)
  .option("--keep-days <n>", "remove results older than this; without it they stay", positiveNumber)
  .action(load("service", "serve"));

withQueueOptions(program.command("worker"), 1, 1)
  .description("run jobs from a service's queue in PostgreSQL")
  .action(load("service", "worker"));

program
  .command("play")
  .description("play a game in the terminal")
  .addOption(
    new Option("--color <color>", "your side; asked if left out").choices([
      "white",
      "black",
      "random",
    ]),
  )
  .option(
    "--level <n>",
    "0 for a beginner to 20 for full strength; asked if left out",
    wholeNumber(...RANGES.skill),
  )
  .option("--fen <fen>", "start from this position")
  .option("--movetime <ms>", "the engine's most time for a move", wholeNumber(1), 1000)
  .action(load("play"));

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on("error", () => process.exit());
runCommand(program);
