// A training run, from data or a checkpoint to a network file.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../src/board/errors.js";
import { makeNetworkFile, parseNetwork } from "../../src/eval/network.js";
import { withCrew } from "../crew.js";
import { Random } from "../random.js";
import type { Loss } from "./backprop.js";
import { createBarrier } from "./barrier.js";
import { loadCheckpoint, saveCheckpoint, writeAtomically } from "./checkpoint.js";
import { loadDataset } from "./dataset.js";
import { createMemory, useWideVectors } from "./kernel.js";
import { Layout, type Shape } from "./layout.js";
import type { Order, Plan, Report } from "./learner.js";
import { modelOf } from "./model.js";
import { compileKernel } from "./native/compile.js";
import type { Restraints } from "./optimizer.js";

export interface RunOptions extends Restraints {
  out: string;
  from?: string;
  heldOut?: string;
  passes: number;
  batch: number;
  rate: number;
  threads: number;
  seed: number;
  skim?: boolean;
  /** Keep to the Wasm kernel. */
  wasm?: boolean;
}

const STEPS_PER_REPORT = 1000;

const total = (losses: Loss[], field: keyof Loss) =>
  losses.reduce((sum, loss) => sum + loss[field], 0);
const meanLoss = (losses: Loss[]) => (total(losses, "sum") / total(losses, "samples")).toFixed(6);

function describe(reports: Report[], milliseconds: number): string {
  const training = reports.map((report) => report.training);
  const heldOut = meanLoss(reports.map((report) => report.heldOut));
  const speed = Math.round((total(training, "samples") / milliseconds) * 1000);
  return `loss ${meanLoss(training)}, held out ${heldOut}, ${speed} positions a second`;
}

function tryCompiling(shape: Shape): string | undefined {
  try {
    return compileKernel(shape);
  } catch (error) {
    console.error(`Using the slower Wasm kernel, as the C one did not build: ${messageOf(error)}`);
    return undefined;
  }
}

export async function train(folders: string[], shape: Shape, options: RunOptions): Promise<void> {
  const { threads, batch } = options;
  useWideVectors();
  const model = modelOf(shape);
  const layout = new Layout(shape, threads);
  const memory = createMemory(layout.totalBytes);
  const bytes = new Uint8Array(memory.buffer);
  const floats = new Float32Array(memory.buffer);
  const checkpoint = join(options.out, "checkpoint");
  let step = 0;
  if (existsSync(checkpoint)) step = loadCheckpoint(checkpoint, layout, bytes);
  else {
    model.randomize(layout, floats, new Random(options.seed));
    if (options.from) model.inherit(layout, floats, parseNetwork(readFileSync(options.from)));
  }

  const dataset = loadDataset(folders, options.heldOut);
  const steps = Math.ceil((options.passes * (dataset.offsetOf.length - dataset.heldOut)) / batch);
  console.error(`${dataset.positions} positions; starting at step ${step} of ${steps}`);
  mkdirSync(options.out, { recursive: true });
  const addon = shape.hidden && !options.wasm ? tryCompiling(shape) : undefined;
  const barrier = createBarrier();
  const plan: Plan = { ...options, shape, steps, memory, dataset, barrier, addon };
  await withCrew<Order, Report>(plan, threads, async (hands) => {
    while (step < steps) {
      const started = performance.now();
      const order = { firstStep: step, endStep: Math.min(steps, step + STEPS_PER_REPORT) };
      const reports = await Promise.all(hands.map((learn) => learn(order)));
      step = order.endStep;
      saveCheckpoint(checkpoint, layout, bytes, step);
      console.error(`step ${step} of ${steps}: ${describe(reports, performance.now() - started)}`);
    }
  });
  writeAtomically(
    join(options.out, "network.nnue"),
    makeNetworkFile(model.quantize(layout, floats)),
  );
}
