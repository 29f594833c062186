// One training thread. All of them work through the same steps in lockstep.
import { Backprop } from "./backprop.js";
import { meet } from "./barrier.js";
import { type Dataset, trainingOrder } from "./dataset.js";
import { createKernel } from "./kernel.js";
import { Layout, type Shape } from "./model.js";
import { Optimizer } from "./optimizer.js";

export interface Plan {
  shape: Shape;
  threads: number;
  /** Families in each step. */
  batch: number;
  steps: number;
  rate: number;
  memory: WebAssembly.Memory;
  dataset: Dataset;
  barrier: Int32Array;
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
  const backprop = new Backprop(kernel, layout, memory, dataset, thread);
  const optimizer = new Optimizer(kernel, layout, memory, thread);
  const familyAt = trainingOrder(dataset);

  const takeLoss = (): Loss => {
    const loss = { sum: backprop.loss, samples: backprop.samples };
    backprop.loss = 0;
    backprop.samples = 0;
    return loss;
  };

  return ({ firstStep, endStep }) => {
    for (let step = firstStep; step < endStep; step++) {
      for (let draw = thread; draw < batch; draw += threads) {
        backprop.run(familyAt(step * batch + draw), true);
      }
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
