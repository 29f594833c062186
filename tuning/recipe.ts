// npm run recipe: from a fresh clone to the shipped network. Run it again to resume.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { MAX_NETWORK_BYTES } from "../src/eval/network.js";
import { writeAtomically } from "./train/checkpoint.js";

const SIZES = {
  full: { positions: 130_000_000, width: 768, passes: 14, batch: 2048 },
  toy: { positions: 20_000, width: 32, passes: 10, batch: 64 },
};

/** Release 0.1.0's network plays the games, so that they do not change with what this makes. */
const PLAYER = "b50443b:src/eval/tabiya.nnue";
const ONE_KING_BUCKET = "0".repeat(32);

function run(tool: string, folder: string, options: Record<string, string | number | undefined>) {
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, String(value)],
  );
  console.error(`npm run ${tool} -- ${folder} ${flags.join(" ")}`);
  execFileSync(process.execPath, ["scripts/run.mjs", `tuning/${tool}.ts`, folder, ...flags], {
    stdio: "inherit",
  });
}

function checkOutPlayer(folder: string): string {
  const path = join(folder, "player.nnue");
  if (existsSync(path)) return path;
  try {
    writeAtomically(path, execFileSync("git", ["show", PLAYER], { maxBuffer: MAX_NETWORK_BYTES }));
  } catch (cause) {
    throw new Error(`Cannot read ${PLAYER}: the recipe needs a clone with its history`, { cause });
  }
  return path;
}

function follow(folder: string, { toy, threads }: { toy?: boolean; threads?: number }): void {
  const { positions, ...training } = toy ? SIZES.toy : SIZES.full;
  const data = join(folder, "data");
  mkdirSync(folder, { recursive: true });
  const player = toy ? undefined : checkOutPlayer(folder);
  run("generate", data, { positions, nodes: 20, leaves: 8, skip: 1, player, threads });
  run("train", data, {
    ...training,
    hidden: 16,
    "king-buckets": ONE_KING_BUCKET,
    rate: 0.004,
    out: folder,
    threads,
  });
  console.log(join(folder, "network.nnue"));
}

runCommand(
  new Command("recipe")
    .description("Label the data and train the network that ships. Run it again to resume.")
    .argument("<folder>", "where the data, the checkpoint and network.nnue go")
    .option("--toy", "a tiny run, to try the tools")
    .option("--threads <n>", "in place of every core", wholeNumber(1))
    .action(follow),
);
