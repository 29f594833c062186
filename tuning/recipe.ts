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
  training: Flags;
}

const OPEN_GAMES = { nodes: 20, leaves: 8, skip: 1 };
const CLOSE_GAMES = { nodes: 20, leaves: 6, skip: 2, structures: 50, free: 10, lead: 240 };
const CROSSED_GAMES = { ...CLOSE_GAMES, structures: 30, crosses: 90 };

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

function follow(
  { data, training }: Round,
  out: string,
  from: string | undefined,
  options: Options,
) {
  const { toy, threads } = options;
  const { shrinkage, ...size } = toy ? TOY_SIZE : FULL_SIZE;
  mkdirSync(out, { recursive: true });
  const player = from ?? (toy ? undefined : checkOutFirstPlayer(out));
  for (const [name, games] of Object.entries(data)) {
    const positions = Math.ceil(games.positions / shrinkage);
    run("generate", [join(out, name)], { ...games, positions, player, threads });
  }
  const folders = Object.keys(data).map((name) => join(out, name));
  run("train", folders, { ...SHAPE, ...training, ...size, from, out, threads });
}

function followAll(folder: string, options: Options): void {
  let latest: string | undefined;
  for (const round of ROUNDS) {
    const out = join(folder, round.folder);
    const network = join(out, "network.nnue");
    if (existsSync(network)) console.error(`${network} is there already`);
    else follow(round, out, latest, options);
    latest = network;
  }
  console.log(latest);
}

runCommand(
  new Command("recipe")
    .description("Label the data and train the network that ships. Run it again to resume.")
    .argument("<folder>", "where each round's data, checkpoint and network.nnue go")
    .option("--toy", "a tiny run, to try the tools")
    .option("--threads <n>", "in place of every core", wholeNumber(1))
    .action(followAll),
);
