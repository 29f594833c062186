// npm run recipe: from a fresh clone to the shipped network. Run it again to resume.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { MAX_NETWORK_BYTES } from "../src/eval/network.js";
import { writeAtomically } from "./train/checkpoint.js";

type Flags = Record<string, string | number | true | undefined>;

interface Round {
  folder: string;
  /** The flags of `generate`, for each folder of data. */
  data: Record<string, Flags & { positions: number }>;
  /** Whether it also learns from the data of the round before. */
  keepsData?: true;
  training: Flags;
}

const OPEN_GAMES = { nodes: 20, leaves: 8, skip: 1 };
const CLOSE_GAMES = { nodes: 20, leaves: 6, skip: 2, structures: 50, free: 10, lead: 240 };
const CROSSED_GAMES = { ...CLOSE_GAMES, structures: 30, crosses: 90 };
/** One king bucket for a1, b1, c1, a2 and b2, and one for the rest. */
const CASTLED_OR_NOT = "000100".padEnd(32, "1");
/** The second bucket is split, at the third rank. */
const CASTLED_CENTRAL_OR_ADVANCED = "00010011".padEnd(32, "2");

/** Each round's network plays the next one's games, and is where its training starts. */
const ROUNDS: Round[] = [
  {
    folder: ".",
    data: { data: { ...OPEN_GAMES, positions: 130_000_000 } },
    training: { passes: 14, batch: 2048, rate: 0.004 },
  },
  {
    folder: "round-2",
    data: {
      close: { ...CLOSE_GAMES, positions: 90_000_000, seed: 3 },
      open: { ...OPEN_GAMES, positions: 18_000_000, seed: 2 },
    },
    training: { passes: 13, batch: 2048, rate: 0.002, skim: true },
  },
  {
    folder: "round-3",
    data: {
      close: { ...CLOSE_GAMES, positions: 90_000_000, seed: 5 },
      crosses: { ...CROSSED_GAMES, positions: 120_000_000, seed: 6 },
    },
    training: { passes: 18, batch: 8192, rate: 0.0025, skim: true },
  },
  {
    folder: "round-4",
    data: { crosses: { ...CROSSED_GAMES, leaves: 10, positions: 155_000_000, seed: 7 } },
    keepsData: true,
    training: {
      passes: 12,
      batch: 16_384,
      rate: 0.0025,
      skim: true,
      "king-buckets": CASTLED_OR_NOT,
    },
  },
  {
    folder: "round-5",
    data: { crosses: { ...CROSSED_GAMES, leaves: 10, positions: 330_000_000, seed: 41 } },
    training: {
      passes: 13,
      batch: 4096,
      rate: 0.002,
      decay: 0.045,
      pull: 0.22,
      skim: true,
      "king-buckets": CASTLED_CENTRAL_OR_ADVANCED,
    },
  },
  {
    folder: "round-6",
    data: { crosses: { ...CROSSED_GAMES, leaves: 10, positions: 160_000_000, seed: 42 } },
    keepsData: true,
    training: {
      passes: 8,
      batch: 4096,
      rate: 0.0012,
      decay: 0.04,
      pull: 0.18,
      skim: true,
      "king-buckets": CASTLED_CENTRAL_OR_ADVANCED,
    },
  },
];

const SHAPE = { hidden: 16, "king-buckets": "0".repeat(32) };
const FULL_SIZE = { shrinkage: 1, width: 768 };
const TOY_SIZE = { shrinkage: 4000, width: 32, batch: 64 };

/** Release 0.1.0's network plays the first games, so that they do not change with what this makes. */
const FIRST_PLAYER = "b50443b:src/eval/tabiya.nnue";

function run(tool: string, folders: string[], flags: Flags): void {
  const words = Object.entries(flags).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return value === true ? [`--${name}`] : [`--${name}`, String(value)];
  });
  console.error(`npm run ${tool} -- ${[...folders, ...words].join(" ")}`);
  execFileSync(process.execPath, ["scripts/run.mjs", `tuning/${tool}.ts`, ...folders, ...words], {
    stdio: "inherit",
  });
}

function checkOutFirstPlayer(folder: string): string {
  const path = join(folder, "player.nnue");
  if (existsSync(path)) return path;
  try {
    const bytes = execFileSync("git", ["show", FIRST_PLAYER], { maxBuffer: MAX_NETWORK_BYTES });
    writeAtomically(path, bytes);
  } catch (cause) {
    throw new Error(`Cannot read ${FIRST_PLAYER}: the recipe needs a clone with its history`, {
      cause,
    });
  }
  return path;
}

interface Options {
  toy?: boolean;
  threads?: number;
}

function followAll(folder: string, { toy, threads }: Options): void {
  const { shrinkage, ...size } = toy ? TOY_SIZE : FULL_SIZE;
  const folderOf = (round: number) => join(folder, ROUNDS[round].folder);
  const networkOf = (round: number) => join(folderOf(round), "network.nnue");
  const parentOf = (round: number) => (round > 0 ? networkOf(round - 1) : undefined);

  /** Labels what is missing of the data that a round learns from, and returns its folders. */
  function label(round: number): string[] {
    const { data, keepsData } = ROUNDS[round];
    const kept = keepsData ? label(round - 1) : [];
    const player = parentOf(round) ?? (toy ? undefined : checkOutFirstPlayer(folder));
    const made = Object.entries(data).map(([name, games]) => {
      const path = join(folderOf(round), name);
      const positions = Math.ceil(games.positions / shrinkage);
      run("generate", [path], { ...games, positions, player, threads });
      return path;
    });
    return [...kept, ...made];
  }

  mkdirSync(folder, { recursive: true });
  for (const [round, { training }] of ROUNDS.entries()) {
    const places = { from: parentOf(round), out: folderOf(round) };
    if (existsSync(networkOf(round))) console.error(`${networkOf(round)} is there already`);
    else run("train", label(round), { ...SHAPE, ...training, ...size, ...places, threads });
  }
  console.log(networkOf(ROUNDS.length - 1));
}

runCommand(
  new Command("recipe")
    .description("Label the data and train the network that ships. Run it again to resume.")
    .argument("<folder>", "where each round's data, checkpoint and network.nnue go")
    .option("--toy", "a tiny run, to try the tools")
    .option("--threads <n>", "in place of every core", wholeNumber(1))
    .action(followAll),
);
