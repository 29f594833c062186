// One training thread. All of them work through the same steps in lockstep.
import { Backprop, type Loss } from "./backprop.js";
import { meet } from "./barrier.js";
import type { Dataset } from "./dataset.js";
import { createDeepPasses } from "./deep/passes.js";
import { createDrawer } from "./draws.js";
import { createKernel, type TrainingKernel } from "./kernel.js";
import { Layout, type Shape } from "./layout.js";
import { openNativeBackprop } from "./native/backprop.js";
import { Optimizer, type Restraints } from "./optimizer.js";
import { RowList } from "./passes.js";
import { ShallowPasses } from "./shallow/passes.js";
import { Skimmer } from "./skimmer.js";

export interface Plan extends Restraints {
  shape: Shape;
  threads: number;
  /** Families in each step. */
  batch: number;
  steps: number;
  rate: number;
  skim?: boolean;
  memory: WebAssembly.Memory;
  dataset: Dataset;
  barrier: Int32Array;
  /** The compiled C kernel, where it is used. */
  addon?: string;
}

export interface Order {
  firstStep: number;
  endStep: number;
}

export interface Report {
  training: Loss;
  heldOut: Loss;
}

const WARM_UP_STEPS = 200;

/** Rises while Adam's moments settle, then falls in a straight line to nothing. */
const rateAt = ({ rate, steps }: Plan, step: number): number =>
  rate * Math.min(1, (step + 1) / Math.min(WARM_UP_STEPS, steps / 10)) * (1 - step / steps);

function openBackprop(plan: Plan, layout: Layout, kernel: TrainingKernel, thread: number) {
  const { addon, memory, dataset, skim } = plan;
  if (addon) return openNativeBackprop(addon, layout, memory, dataset, thread, skim);
  const list = (index: number) => new RowList(memory, layout.list(thread, index));
  const lists = { root: [list(0), list(1)], member: [list(2), list(3)] };
  const passes = plan.shape.hidden
    ? createDeepPasses(kernel, layout, thread)
    : new ShallowPasses(kernel, layout, memory, lists, thread);
  return new Backprop(passes, lists, layout, dataset, thread, skim ? new Skimmer() : undefined).run;
}

export function createLearner(plan: Plan, thread: number): (order: Order) => Report {
  const { memory, dataset, threads, batch, barrier } = plan;
  const layout = new Layout(plan.shape, threads);
  const kernel = createKernel(memory);
  const run = openBackprop(plan, layout, kernel, thread);
  const optimizer = new Optimizer(kernel, layout, memory, thread);
  const drawShare = createDrawer(dataset, batch, thread, threads);
  const heldOut = Int32Array.from({ length: dataset.heldOut }, (_, family) => family).filter(
    (family) => family % threads === thread,
  );

  return ({ firstStep, endStep }) => {
    const training = { sum: 0, samples: 0 };
    optimizer.roundAll();
    meet(barrier, threads);
    for (let step = firstStep; step < endStep; step++) {
      const { sum, samples } = run(drawShare(step), true);
      training.sum += sum;
      training.samples += samples;
      meet(barrier, threads);
      optimizer.step(rateAt(plan, step), plan);
      meet(barrier, threads);
    }
    return { training, heldOut: run(heldOut, false) };
  };
}
