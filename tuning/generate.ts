// npm run generate: labels positions until a folder holds enough of them.
import { existsSync, mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isMainThread } from "node:worker_threads";
import { Command, Option } from "commander";
import { FULL_MODULE, stockfishFile } from "../scripts/stockfish.js";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { joinCrew, withCrew } from "./crew.js";
import { MAX_FAMILY_SIZE } from "./data/format.js";
import {
  createLabeller,
  type LabellingPlan,
  type ShardOrder,
  type Tally,
} from "./data/labeller.js";
import { countPositions, listBlocks, listShards, ShardWriter, shardPath } from "./data/shards.js";
import { labelOverUci } from "./data/uci/labelling.js";
import { readOpenings } from "./openings.js";
import { Random } from "./random.js";

interface Options extends Omit<LabellingPlan, "folder" | "books"> {
  positions: number;
  openings?: string[];
  threads: number;
  teacher?: string;
  lines: number;
  depth: number;
}

/** A run that is killed loses the shards that it was making: about ten seconds' work each. */
const SHARD_POSITIONS = 500_000;
const PROGRESS_MS = 30_000;

function* shardsToMake(folder: string, positions: number): Generator<ShardOrder> {
  for (let index = 0, left = positions; left > 0; index++) {
    if (existsSync(shardPath(folder, index))) continue;
    yield { index, positions: Math.min(left, SHARD_POSITIONS) };
    left -= SHARD_POSITIONS;
  }
}

async function generate(folder: string, options: Options): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const before = countPositions(listShards(folder).flatMap(listBlocks));
  const wanted = options.positions - before;
  if (wanted <= 0) return console.error(`${folder} has ${before} positions already`);
  const books = options.openings && (await Promise.all(options.openings.map(readOpenings)));
  const orders = [...shardsToMake(folder, wanted)];

  let made: Pick<Tally, "positions"> & Partial<Tally>;
  const started = performance.now();
  const report = () => {
    const rate = Math.round((made.positions / (performance.now() - started)) * 1000);
    const perGame = made.games ? `, ${Math.round(made.positions / made.games)} a game` : "";
    console.error(
      `${before + made.positions} of ${options.positions} positions, ${rate} a second${perGame}`,
    );
  };
  const timer = setInterval(report, PROGRESS_MS);
  try {
    if (options.teacher) {
      const [{ index }] = orders;
      const writer = new ShardWriter(shardPath(folder, index));
      const plan = { ...options, command: options.teacher, positions: wanted, books };
      made = writer;
      await labelOverUci(plan, writer, Random.forShard(options.seed, index));
    } else {
      const tally = { games: 0, positions: 0 };
      made = tally;
      await labelInThreads({ ...options, folder, books }, options.threads, orders, tally);
    }
  } finally {
    clearInterval(timer);
  }
  report();
}

function labelInThreads(plan: LabellingPlan, threads: number, orders: ShardOrder[], tally: Tally) {
  // Installed here, so that the threads do not race to.
  stockfishFile(FULL_MODULE);
  const queue = orders.values();
  return withCrew<ShardOrder, Tally>(plan, Math.min(threads, orders.length), (hands) =>
    Promise.all(
      hands.map(async (label) => {
        for (const order of queue) {
          const { games, positions } = await label(order);
          tally.games += games;
          tally.positions += positions;
        }
      }),
    ),
  );
}

const percentage = wholeNumber(0, 100);

const uciOption = (flags: string, help: string, value: number, min: number, max?: number) =>
  new Option(flags, help)
    .argParser(wholeNumber(min, max))
    .default(value)
    .implies({ teacher: "stockfish" });

if (isMainThread) {
  runCommand(
    new Command("generate")
      .description("Label training positions. Run it again on the same folder to resume.")
      .argument("<folder>", "where the data is kept")
      .option("--positions <n>", "stop when the folder holds this many", wholeNumber(1), 30_000_000)
      .option("--openings <files...>", "EPD files to start from, drawn from equally")
      .option("--nodes <n>", "the least that each move's search uses", wholeNumber(1), 20)
      .option("--leaves <n>", "about how many positions to keep from it", wholeNumber(1), 8)
      .option("--skip <n>", "casual moves between searches", wholeNumber(0), 0)
      .option("--structures <percent>", "games from a made-up pawn structure", percentage, 0)
      .option("--crosses <percent>", "short games from two earlier positions joined", percentage, 0)
      .option("--free <percent>", "games in which no move is taken back", percentage, 20)
      .option("--lead <cp>", "the largest lead that the others allow", wholeNumber(1), 400)
      .option("--player <network>", "the .nnue file that plays, in place of the built-in one")
      .option("--threads <n>", "teachers to run at once", wholeNumber(1), availableParallelism())
      .option("--seed <n>", "give each folder of a data set its own", wholeNumber(0), 1)
      .option("--teacher <command>", "a UCI engine, in place of Stockfish 19's network")
      .addOption(uciOption("--lines <n>", "the UCI teacher's MultiPV", 16, 1, MAX_FAMILY_SIZE))
      .addOption(uciOption("--depth <n>", "the UCI teacher's search depth", 1, 1))
      .action(generate),
  );
} else joinCrew(createLabeller);
