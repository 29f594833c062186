// One training thread. All of them work through the same steps in lockstep.
import { Backprop } from "./backprop.js";
import { meet } from "./barrier.js";
import type { Dataset } from "./dataset.js";
import { createDeepPasses } from "./deep/passes.js";
import { createDrawer } from "./draws.js";
import { createKernel } from "./kernel.js";
import { Layout, type Shape } from "./layout.js";
import { Optimizer } from "./optimizer.js";
import { type Passes, RowList } from "./passes.js";
import { ShallowPasses } from "./shallow/passes.js";
import { Skimmer } from "./skimmer.js";

export interface Plan {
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

export interface Loss {
  sum: number;
  samples: number;
}

export interface Report {
  training: Loss;
  heldOut: Loss;
}

const WARM_UP_STEPS = 200;

/** Rises while Adam's moments settle, then falls in a straight line to nothing. */
const rateAt = ({ rate, steps }: Plan, step: number): number =>
  rate * Math.min(1, (step + 1) / Math.min(WARM_UP_STEPS, steps / 10)) * (1 - step / steps);

export function createLearner(plan: Plan, thread: number): (order: Order) => Report {
  const { memory, dataset, threads, batch, barrier } = plan;
  const layout = new Layout(plan.shape, threads);
  const kernel = createKernel(memory);
  const list = (index: number) => new RowList(memory, layout.list(thread, index));
  const lists = { root: [list(0), list(1)], member: [list(2), list(3)] };
  const passes: Passes = plan.shape.hidden
    ? createDeepPasses(kernel, layout, memory, thread, plan.addon)
    : new ShallowPasses(kernel, layout, memory, lists, thread);
  const skimmer = plan.skim ? new Skimmer() : undefined;
  const backprop = new Backprop(passes, lists, layout, dataset, thread, skimmer);
  const optimizer = new Optimizer(kernel, layout, memory, thread);
  const drawShare = createDrawer(dataset, batch, thread, threads);

  const takeLoss = (): Loss => {
    const loss = { sum: backprop.loss, samples: backprop.samples };
    backprop.loss = 0;
    backprop.samples = 0;
    return loss;
  };

  return ({ firstStep, endStep }) => {
    optimizer.roundAll();
    meet(barrier, threads);
    for (let step = firstStep; step < endStep; step++) {
      for (const family of drawShare(step)) backprop.run(family, true);
      passes.settle?.();
      meet(barrier, threads);
      optimizer.step(rateAt(plan, step));
      meet(barrier, threads);
    }
    const training = takeLoss();
    for (let family = thread; family < dataset.heldOut; family += threads) {
      backprop.run(family, false);
    }
    return { training, heldOut: takeLoss() };
  };
}
