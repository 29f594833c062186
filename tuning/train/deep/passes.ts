// A deep network's passes run whole inside a kernel: assembly/deep.ts, or its twin in kernel.c.
import { createRequire } from "node:module";
import type { TrainingKernel } from "../kernel.js";
import type { Layout } from "../layout.js";
import type { Passes } from "../passes.js";

/** `addon` is the path of the compiled C kernel, where that is to be used. */
export function createDeepPasses(
  kernel: TrainingKernel,
  layout: Layout,
  memory: WebAssembly.Memory,
  thread: number,
  addon?: string,
): Passes {
  const places = [
    layout.heads,
    layout.headBytes,
    layout.rounded,
    layout.gradients(thread),
    layout.root(thread),
    layout.list(thread, 0),
  ] as const;
  if (addon) {
    const { open } = createRequire(import.meta.url)(addon);
    return open(new Uint8Array(memory.buffer), Int32Array.from(places));
  }
  const { width, hidden = 0 } = layout.shape;
  kernel.openDeep(width, hidden, layout.workspace(thread), ...places);
  return {
    forwardRoot: kernel.deepForwardRoot,
    forward: kernel.deepForward,
    backward: kernel.deepBackward,
    backwardRoot: kernel.deepBackwardRoot,
  };
}
