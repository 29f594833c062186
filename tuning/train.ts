// npm run train: fits a network to labelled positions, on every core.
import { availableParallelism } from "node:os";
import { isMainThread } from "node:worker_threads";
import { Command, Option } from "commander";
import { positiveNumber, wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { HIDDEN_SIZES } from "../src/eval/network/deep.js";
import { MAX_BUCKETS, MAX_WIDTH, WIDTH_STEP } from "../src/eval/network/header.js";
import { joinCrew } from "./crew.js";
import { MAX_THREADS, type Shape } from "./train/layout.js";
import { createLearner } from "./train/learner.js";
import { type RunOptions, train } from "./train/run.js";

type Options = RunOptions & Omit<Shape, "hidden"> & { hidden?: string };

const KING_BUCKETS = "00112222333333333333333333333333";

function shapeOf({ width, kingBuckets, outputBuckets, hidden }: Options): Shape {
  if (width % WIDTH_STEP !== 0) throw new Error(`--width must be a multiple of ${WIDTH_STEP}`);
  if (!/^[0-9a-v]{32}$/.test(kingBuckets))
    throw new Error("--king-buckets needs 32 base-32 digits");
  return { width, kingBuckets, outputBuckets, ...(hidden && { hidden: Number(hidden) }) };
}

if (isMainThread) {
  runCommand(
    new Command("train")
      .description("Train a network. Run the same command again to resume.")
      .argument("<folders...>", "data made by `npm run generate`")
      .requiredOption("--out <folder>", "where the checkpoint and network.nnue go")
      .option(
        "--from <network>",
        "start from a .nnue file: a deep one can grow, but keeps its heads",
      )
      .option("--held-out <folder>", "measure the loss on this, in place of a share of the data")
      .option("--width <n>", "neurons for each side", wholeNumber(WIDTH_STEP, MAX_WIDTH), 512)
      .addOption(
        new Option("--hidden <n>", "make it deep, with this many neurons next").choices(
          HIDDEN_SIZES.map(String),
        ),
      )
      .option("--king-buckets <digits>", "the bucket of each square a1, b1 … d8", KING_BUCKETS)
      .option(
        "--output-buckets <n>",
        "output layers, by piece count",
        wholeNumber(1, MAX_BUCKETS),
        8,
      )
      .option("--passes <n>", "times through the data", positiveNumber, 6)
      .option("--batch <n>", "families in each step", wholeNumber(1), 2048)
      .option("--rate <n>", "the peak learning rate", positiveNumber, 0.002)
      .option("--decay <n>", "weight decay, as a share of the rate", positiveNumber, 0.01)
      .option("--pull <n>", "more decay, of what sets each king bucket apart", positiveNumber, 0)
      .option(
        "--threads <n>",
        "threads",
        wholeNumber(1, MAX_THREADS),
        Math.min(8, availableParallelism()),
      )
      .option("--seed <n>", "for the first weights", wholeNumber(0), 1)
      .option("--skim", "go faster by learning only now and then from what is scored well")
      .option("--wasm", "train a deep network without the C kernel")
      .action((folders: string[], options: Options) => train(folders, shapeOf(options), options)),
  );
} else joinCrew(createLearner);
