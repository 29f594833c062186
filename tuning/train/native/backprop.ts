import { createRequire } from "node:module";
import type { RunFamilies } from "../backprop.js";
import type { Dataset } from "../dataset.js";
import type { Layout } from "../layout.js";

/** One thread's backprop in the C kernel, whose compiled file is at `addon`. */
export function openNativeBackprop(
  addon: string,
  layout: Layout,
  memory: WebAssembly.Memory,
  dataset: Dataset,
  thread: number,
  isSkimming = false,
): RunFamilies {
  const plan = Int32Array.of(
    layout.featureBiases,
    layout.heads,
    layout.headBytes,
    layout.rounded,
    layout.gradients(thread),
    layout.root(thread),
    layout.shape.outputBuckets,
    +isSkimming,
    ...layout.kingBuckets,
  );
  const open = createRequire(import.meta.url)(addon);
  const { segmentOf, offsetOf, segments } = dataset;
  const run = open(new Uint8Array(memory.buffer), plan, segmentOf, offsetOf, ...segments);
  const totals = new Float64Array(2);
  return (families, isLearning) => {
    run(families, isLearning, totals);
    return { sum: totals[0], samples: totals[1] };
  };
}
