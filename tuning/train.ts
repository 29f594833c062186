// npm run train: fits a network to labelled positions, on every core.
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { Command } from "commander";
import { positiveNumber, wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import {
  MAX_BUCKETS,
  MAX_WIDTH,
  makeNetworkFile,
  parseNetwork,
  WIDTH_STEP,
} from "../src/eval/network.js";
import { createBarrier } from "./train/barrier.js";
import { loadCheckpoint, saveCheckpoint, writeAtomically } from "./train/checkpoint.js";
import { loadDataset } from "./train/dataset.js";
import { inherit } from "./train/inherit.js";
import { createMemory, useWideVectors } from "./train/kernel.js";
import { createLearner, type Loss, type Order, type Plan, type Report } from "./train/learner.js";
import { Layout, MAX_THREADS, quantize, randomize, type Shape } from "./train/model.js";

interface Options extends Shape {
  out: string;
  from?: string;
  heldOut?: string;
  passes: number;
  batch: number;
  rate: number;
  threads: number;
  seed: number;
}

const STEPS_PER_REPORT = 2000;
const KING_BUCKETS = "00112222333333333333333333333333";

function shapeOf({ width, kingBuckets, outputBuckets }: Options): Shape {
  if (width % WIDTH_STEP !== 0) throw new Error(`--width must be a multiple of ${WIDTH_STEP}`);
  if (!/^[0-9a-v]{32}$/.test(kingBuckets))
    throw new Error("--king-buckets needs 32 base-32 digits");
  return { width, kingBuckets, outputBuckets };
}

const total = (losses: Loss[], field: keyof Loss) =>
  losses.reduce((sum, loss) => sum + loss[field], 0);
const meanLoss = (losses: Loss[]) => (total(losses, "sum") / total(losses, "samples")).toFixed(6);

async function ask(worker: Worker, order: Order): Promise<Report> {
  worker.postMessage(order);
  const [report] = await once(worker, "message");
  return report;
}

async function train(folders: string[], options: Options): Promise<void> {
  const { threads, batch, rate } = options;
  useWideVectors();
  const layout = new Layout(shapeOf(options), threads);
  const memory = createMemory(layout.totalBytes);
  const bytes = new Uint8Array(memory.buffer);
  const floats = new Float32Array(memory.buffer);
  const checkpoint = join(options.out, "checkpoint");
  let step = 0;
  if (existsSync(checkpoint)) step = loadCheckpoint(checkpoint, layout, bytes);
  else {
    randomize(layout, floats, options.seed);
    if (options.from) inherit(layout, floats, parseNetwork(readFileSync(options.from)));
  }

  const dataset = loadDataset(folders, options.heldOut);
  const steps = Math.ceil((options.passes * (dataset.offsetOf.length - dataset.heldOut)) / batch);
  console.error(`${dataset.positions} positions; starting at step ${step} of ${steps}`);
  mkdirSync(options.out, { recursive: true });
  const barrier = createBarrier();
  const plan: Plan = { shape: layout.shape, threads, batch, steps, rate, memory, dataset, barrier };
  const workers = Array.from(
    { length: threads },
    (_, thread) => new Worker(new URL(import.meta.url), { workerData: { plan, thread } }),
  );
  try {
    while (step < steps) {
      const started = performance.now();
      const order = { firstStep: step, endStep: Math.min(steps, step + STEPS_PER_REPORT) };
      const reports = await Promise.all(workers.map((worker) => ask(worker, order)));
      step = order.endStep;
      saveCheckpoint(checkpoint, layout, bytes, step);
      const training = reports.map((report) => report.training);
      const heldOut = meanLoss(reports.map((report) => report.heldOut));
      const speed = Math.round((total(training, "samples") / (performance.now() - started)) * 1000);
      console.error(
        `step ${step} of ${steps}: loss ${meanLoss(training)}, held out ${heldOut}, ${speed} positions a second`,
      );
    }
  } finally {
    for (const worker of workers) void worker.terminate();
  }
  writeAtomically(join(options.out, "network.nnue"), makeNetworkFile(quantize(layout, floats)));
}

if (isMainThread) {
  runCommand(
    new Command("train")
      .description("Train a network. Run the same command again to resume.")
      .argument("<folders...>", "data made by `npm run generate`")
      .requiredOption("--out <folder>", "where the checkpoint and network.nnue go")
      .option("--from <network>", "start from a .nnue file of any shape")
      .option("--held-out <folder>", "measure the loss on this, in place of a share of the data")
      .option("--width <n>", "neurons for each side", wholeNumber(WIDTH_STEP, MAX_WIDTH), 512)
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
      .option(
        "--threads <n>",
        "threads",
        wholeNumber(1, MAX_THREADS),
        Math.min(8, availableParallelism()),
      )
      .option("--seed <n>", "for the first weights", wholeNumber(0), 1)
      .action(train),
  );
} else {
  const learn = createLearner(workerData.plan, workerData.thread);
  parentPort?.on("message", (order: Order) => parentPort?.postMessage(learn(order)));
}
