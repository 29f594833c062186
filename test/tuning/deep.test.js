import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeNetworkFile, parseNetwork } from "../../src/eval/network.js";
import { scalarScore } from "../../src/eval/scalar.js";
import { Random } from "../../tuning/random.js";
import { Backprop } from "../../tuning/train/backprop.js";
import { loadDataset } from "../../tuning/train/dataset.js";
import { inherit, quantize, randomize } from "../../tuning/train/deep/model.js";
import { createDeepPasses } from "../../tuning/train/deep/passes.js";
import { createKernel, createMemory } from "../../tuning/train/kernel.js";
import { Layout } from "../../tuning/train/layout.js";
import { openNativeBackprop } from "../../tuning/train/native/backprop.js";
import { compileKernel } from "../../tuning/train/native/compile.js";
import { Optimizer } from "../../tuning/train/optimizer.js";
import { RowList } from "../../tuning/train/passes.js";
import { Skimmer } from "../../tuning/train/skimmer.js";
import { fixture, tempFolder } from "../support/files.js";
import { skip } from "../support/needs.js";
import { samplesAt, tool } from "./tools.js";

const dataset = loadDataset([fixture("data-v1")]);
const families = Int32Array.from(dataset.offsetOf.keys());
const kingBuckets = "0011".repeat(8);
const SMALL = { width: 64, hidden: 16, kingBuckets, outputBuckets: 2 };

/** A random network, with the means to run all the families through it. */
function bench(shape, { addon, skim } = {}) {
  const layout = new Layout(shape, 1);
  const memory = createMemory(layout.totalBytes);
  const floats = new Float32Array(memory.buffer);
  const kernel = createKernel(memory);
  const list = (index) => new RowList(memory, layout.list(0, index));
  const lists = { root: [list(0), list(1)], member: [list(2), list(3)] };
  const passes = createDeepPasses(kernel, layout, 0);
  randomize(layout, floats, new Random(1));
  const gradients = floats.subarray(layout.gradients(0) / 4).subarray(0, layout.roots / 4);
  const optimizer = new Optimizer(kernel, layout, memory, 0);
  const run = () => {
    const logits = [];
    const forward = (bucket) => logits[logits.push(passes.forward(bucket)) - 1];
    const runFamilies = addon
      ? openNativeBackprop(addon, layout, memory, dataset, 0, skim)
      : new Backprop({ ...passes, forward }, lists, layout, dataset, 0, skim && new Skimmer()).run;
    gradients.fill(0);
    optimizer.roundAll();
    const { sum, samples } = runFamilies(families, true);
    return { logits, loss: sum, samples, gradients: gradients.slice() };
  };
  return { layout, floats, optimizer, run };
}

const length = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
const distance = (ours, theirs) =>
  length(ours.map((value, at) => value - theirs[at])) / length(theirs);

test("the exported network scores as the trainer's does, and reads back as the same weights", () => {
  const { layout, floats, run } = bench(SMALL);
  const network = quantize(layout, floats);
  const scores = [...dataset.offsetOf]
    .flatMap((offset) => samplesAt(dataset.segments[0], offset))
    .map(({ board, turn }) => scalarScore(network, board, turn) / 260);
  expect(distance(scores, run().logits)).toBeLessThan(0.1);
  floats.fill(0);
  inherit(layout, floats, network);
  expect(quantize(layout, floats)).toEqual(network);
  expect(() => inherit(layout, floats, { ...network, hidden: 32 })).toThrow("same shape");
});

function grown(parent, changes) {
  const { layout, floats } = bench({ ...SMALL, ...changes });
  inherit(layout, floats, parent);
  return quantize(layout, floats);
}

/** Its king buckets differ, as they do after training. */
function smallNetwork() {
  const { layout, floats } = bench(SMALL);
  const network = quantize(layout, floats);
  network.featureWeights.subarray(network.featureWeights.length / 2).reverse();
  return network;
}

test.for([{ width: 96 }, { width: 128 }, { kingBuckets: "2011".repeat(4) + "0013".repeat(4) }])(
  "a network grown to %j scores as its parent does",
  (changes) => {
    const parent = smallNetwork();
    const child = grown(parent, changes);
    const scores = (network) =>
      [...dataset.offsetOf]
        .flatMap((offset) => samplesAt(dataset.segments[0], offset))
        .map(({ board, turn }) => scalarScore(network, board, turn));
    expect(child.featureWeights.length).toBeGreaterThan(parent.featureWeights.length);
    expect(scores(child)).toEqual(scores(parent));
  },
);

test.for([
  [{ width: 32 }, "can only grow"],
  [{ width: 160 }, "to twice that"],
  [{ kingBuckets: "0111".repeat(8) }, "not joined"],
])("a network cannot grow to %j", ([changes, reason]) => {
  expect(() => grown(smallNetwork(), changes)).toThrow(reason);
});

test.for(["features", "heads"])("the gradient of the %s predicts how the loss changes", (part) => {
  const { layout, floats, run } = bench({ width: 128, hidden: 16, kingBuckets, outputBuckets: 2 });
  const [from, to] = part === "heads" ? [layout.heads, layout.headsEnd] : [0, layout.featureBiases];
  const weights = floats.subarray(from / 4, to / 4);
  const gradients = run().gradients.subarray(from / 4, to / 4);
  // A feature's weight is rounded to 256ths, so a smaller step would change nothing.
  const step = part === "heads" ? 0.0005 : 1 / 256;
  const lossAfter = (steps) => {
    for (const [at, slope] of gradients.entries()) weights[at] += Math.sign(slope) * step * steps;
    return run().loss;
  };
  const predicted = 2 * step * gradients.reduce((sum, slope) => sum + Math.abs(slope), 0);
  expect((lossAfter(1) - lossAfter(-2)) / predicted).toBeCloseTo(1, part === "heads" ? 1 : 0.4);
});

test("with no gradient, decay shrinks the king buckets' mean, and the pull only their difference", () => {
  const { layout, floats, optimizer } = bench(SMALL);
  const twin = layout.bucketBytes / 4;
  floats[0] = 1.5;
  floats[twin] = 0.5;
  const head = floats[layout.heads / 4];
  floats[layout.head(1) / 4] = 0;
  // Rows that share an update each take half the rate.
  optimizer.step(0.2, { decay: 1, pull: 3 });
  expect((floats[0] + floats[twin]) / 2).toBeCloseTo(0.9, 4);
  expect(floats[0] - floats[twin]).toBeCloseTo(0.6, 4);
  expect(floats[layout.heads / 4]).toBeCloseTo(0.9 * head, 4);
});

test.for([
  [128, 16, false],
  [96, 32, false],
  [768, 16, true],
])("the C kernel agrees with the Wasm one at %i by %i", ([width, hidden, skim], context) => {
  const shape = { width, hidden, kingBuckets, outputBuckets: 8 };
  let addon;
  try {
    addon = compileKernel(shape);
  } catch (error) {
    if (!/no AVX2|ENOENT|node_api\.h/.test(error.message)) throw error;
    skip(context, `the C kernel cannot be built here: ${error.message}`);
  }
  const [native, wasm] = [bench(shape, { addon, skim }).run(), bench(shape, { skim }).run()];
  expect(native.samples).toBe(wasm.samples);
  expect(native.loss / wasm.loss).toBeCloseTo(1, 5);
  // The C kernel rounds each feature's gradient to sixteen bits.
  expect(distance(native.gradients, wasm.gradients)).toBeLessThan(0.01);
});

test("without a compiler, two threads train a deep network in Wasm, and resume", () => {
  const out = tempFolder();
  const options = ["--width", "32", "--hidden", "16", "--batch", "16", "--threads", "2"];
  const train = (passes) =>
    tool(["train", fixture("data-v1"), "--out", out, "--passes", passes, ...options], {
      CC: "no-such-compiler",
    }).stderr;
  const lossOf = (log) => Number(/loss ([\d.]+)/.exec(log)[1]);
  const [first, second] = [train("10"), train("60")];
  expect(first).toMatch(/starting at step 0 .*\nUsing the slower Wasm kernel/);
  expect(second).toMatch(/starting at step [1-9]/);
  expect(lossOf(second)).toBeLessThan(lossOf(first) / 2);
  const file = readFileSync(join(out, "network.nnue"));
  expect(file.equals(makeNetworkFile(parseNetwork(file)))).toBe(true);
  expect(parseNetwork(file)).toMatchObject({ version: 3, hidden: 16 });
});
