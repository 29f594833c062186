// npm run generate: labels positions with a UCI teacher until a folder holds enough of them.
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { START_FEN } from "../src/notation/fen.js";
import { MAX_FAMILY_SIZE } from "./data/format.js";
import { playGame } from "./data/game.js";
import { countPositions, listBlocks, listShards, ShardWriter } from "./data/shards.js";
import { Teacher } from "./data/teacher.js";
import { readOpenings } from "./openings.js";
import { Random } from "./random.js";

interface Options {
  teacher: string;
  positions: number;
  openings?: string[];
  lines: number;
  depth: number;
  skip: number;
  threads: number;
  seed: number;
}

const GAMES_IN_FLIGHT = 128;
const PROGRESS_MS = 10_000;
const NAP_MS = 4;

/** Sleeping between reads lets answers pile up in the pipe, in place of a wake-up for every line. */
function napBetweenReads(): NodeJS.Timeout {
  const never = new Int32Array(new SharedArrayBuffer(4));
  return setInterval(() => Atomics.wait(never, 0, 0, NAP_MS), 1);
}

async function generate(folder: string, options: Options): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const shards = listShards(folder);
  const before = countPositions(shards.flatMap(listBlocks));
  let total = before;
  const started = performance.now();
  const report = () => {
    const rate = Math.round(((total - before) / (performance.now() - started)) * 1000);
    console.error(`${total} of ${options.positions} positions, ${rate} a second`);
  };
  if (total >= options.positions) return report();

  const books = options.openings
    ? await Promise.all(options.openings.map(readOpenings))
    : [[START_FEN]];
  const random = new Random(Math.imul(options.seed + shards.length * 1009, 0x2c1b3c6d));
  const writer = new ShardWriter(folder, shards.length);
  const teachers = Array.from(
    { length: options.threads },
    () => new Teacher({ ...options, command: options.teacher }),
  );
  const timers = [setInterval(report, PROGRESS_MS)];

  const playGames = async (teacher: Teacher) => {
    while (total < options.positions) {
      await playGame(
        teacher,
        random.pick(random.pick(books)),
        options.skip,
        random,
        (root, members) => {
          writer.add(root, members);
          total += members.length;
        },
      );
    }
  };
  const keepBusy = async (teacher: Teacher) => {
    const { queuesCommands } = await teacher.ready;
    if (queuesCommands && timers.length === 1) timers.push(napBetweenReads());
    const games = queuesCommands ? GAMES_IN_FLIGHT : 1;
    await Promise.all(Array.from({ length: games }, () => playGames(teacher)));
  };
  try {
    await Promise.all(teachers.map((teacher) => Promise.race([keepBusy(teacher), teacher.failed])));
  } finally {
    writer.flush();
    for (const timer of timers) clearInterval(timer);
    for (const teacher of teachers) teacher.close();
    report();
  }
}

runCommand(
  new Command("generate")
    .description("Label training positions. Run it again on the same folder to resume.")
    .argument("<folder>", "where the data is kept")
    .option("--teacher <command>", "a UCI engine", "stockfish")
    .option("--positions <n>", "stop when the folder holds this many", wholeNumber(1), 30_000_000)
    .option("--openings <files...>", "EPD files of starting positions, drawn from equally")
    .option("--lines <n>", "the teacher's MultiPV", wholeNumber(1, MAX_FAMILY_SIZE), 16)
    .option("--depth <n>", "the teacher's search depth", wholeNumber(1), 1)
    .option("--skip <n>", "plies that our own search plays between labels", wholeNumber(0), 0)
    .option("--threads <n>", "teachers to run at once", wholeNumber(1), availableParallelism())
    .option("--seed <n>", "give each folder of a data set its own", wholeNumber(0), 1)
    .action(generate),
);
