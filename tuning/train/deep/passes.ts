// A deep network's passes run whole inside assembly/deep.ts.
import type { TrainingKernel } from "../kernel.js";
import type { Layout } from "../layout.js";
import type { Passes } from "../passes.js";

export function createDeepPasses(kernel: TrainingKernel, layout: Layout, thread: number): Passes {
  const { width, hidden = 0 } = layout.shape;
  kernel.openDeep(
    width,
    hidden,
    layout.workspace(thread),
    layout.heads,
    layout.headBytes,
    layout.rounded,
    layout.gradients(thread),
    layout.root(thread),
    layout.list(thread, 0),
  );
  return {
    forwardRoot: kernel.deepForwardRoot,
    forward: kernel.deepForward,
    backward: kernel.deepBackward,
    backwardRoot: kernel.deepBackwardRoot,
  };
}
