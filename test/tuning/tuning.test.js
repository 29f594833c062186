import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TABIYA } from "../../scripts/programs.js";
import { parseNetwork } from "../../src/eval/network.js";
import { scalarScore } from "../../src/eval/scalar.js";
import { encodeFamily, MAX_FAMILY_BYTES, skipFamily } from "../../tuning/data/format.js";
import { countPositions, listBlocks, listShards } from "../../tuning/data/shards.js";
import { Random } from "../../tuning/random.js";
import { loadDataset } from "../../tuning/train/dataset.js";
import { Layout } from "../../tuning/train/layout.js";
import { inherit } from "../../tuning/train/shallow/inherit.js";
import { quantize, randomize } from "../../tuning/train/shallow/model.js";
import { fitWinCurve } from "../../tuning/win-curve.js";
import { fixture, tempFolder } from "../support/files.js";
import { standardGames } from "../support/games.js";
import { samplesAt, tool } from "./tools.js";

test("a family survives a round trip", () => {
  const sample = fc
    .tuple(standardGames, fc.integer({ min: -3000, max: 3000 }))
    .map(([{ position }, score]) => ({
      board: position.squares.slice(),
      turn: position.turn,
      score,
    }));
  fc.assert(
    fc.property(standardGames, fc.array(sample, { maxLength: 4 }), ({ position }, members) => {
      const bytes = new Uint8Array(MAX_FAMILY_BYTES);
      const end = encodeFamily(position.squares, members, bytes, 0);
      expect([samplesAt(bytes, 0), skipFamily(bytes, 0)]).toEqual([members, end]);
    }),
  );
});

test("the generator resumes past a block that was cut off", () => {
  const folder = tempFolder();
  const generate = (positions) =>
    tool([
      "generate",
      folder,
      "--teacher",
      `node ${TABIYA}`,
      "--threads",
      "1",
      "--skip",
      "4",
      "--positions",
      String(positions),
    ]);
  const count = () => countPositions(listShards(folder).flatMap(listBlocks));
  expect(generate(50).status).toBe(0);
  const first = count();
  appendFileSync(listShards(folder)[0], "half of a block");
  generate(first + 1);
  expect([first >= 50, count() > first, listShards(folder).length]).toEqual([true, true, 2]);
  expect(tool(["generate", tempFolder(), "--teacher", "no-such-engine"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("did not start"),
  });
  writeFileSync(join(folder, "9999.tbd"), "TBYD\x02\0\0\0");
  expect(count).toThrow("data version 2");
});

test("the trainer fits version 1 data on two threads, resumes, and exports what it learnt", () => {
  const out = tempFolder();
  const train = (passes) =>
    tool([
      "train",
      fixture("data-v1"),
      "--out",
      out,
      "--width",
      "32",
      "--batch",
      "16",
      "--threads",
      "2",
      "--passes",
      passes,
    ]);
  expect(train("20").stderr).toMatch(/starting at step 0 /);
  expect(train("100").stderr).toMatch(/starting at step [1-9]/);
  const network = parseNetwork(readFileSync(join(out, "network.nnue")));
  const { segments, offsetOf, heldOut, positions } = loadDataset([fixture("data-v1")]);
  const samples = [...offsetOf.subarray(heldOut)].flatMap((offset) =>
    samplesAt(segments[0], offset),
  );
  const meanError = (guess) =>
    samples.reduce((sum, sample) => sum + Math.abs(guess(sample) - sample.score), 0) /
    samples.length;
  expect(positions).toBe(440);
  expect(meanError(({ board, turn }) => scalarScore(network, board, turn) / 2)).toBeLessThan(
    meanError(() => 0) / 2,
  );
});

test("a wider network with more buckets starts out scoring as its parent does", () => {
  const parent = parseNetwork(readFileSync(fixture("network-v1.nnue")));
  const kingBuckets = Array.from(parent.kingBuckets, (bucket, square) =>
    (bucket * 2 + (square & 1)).toString(32),
  ).join("");
  const layout = new Layout(
    { width: parent.width * 2, kingBuckets, outputBuckets: parent.outputBiases.length * 2 },
    1,
  );
  const floats = new Float32Array(layout.stateBytes / 4);
  randomize(layout, floats, new Random(1));
  inherit(layout, floats, parent);
  const child = quantize(layout, floats);
  fc.assert(
    fc.property(standardGames, ({ position: { squares, turn } }) => {
      expect(scalarScore(child, squares, turn)).toBeCloseTo(scalarScore(parent, squares, turn), -1);
    }),
  );
});

test("a folder can be held out whole", () => {
  const { offsetOf, heldOut, positions } = loadDataset([fixture("data-v1")], fixture("data-v1"));
  expect([heldOut * 2, positions]).toEqual([offsetOf.length, 440]);
});

test("a checkpoint of release 0.1.0 resumes", () => {
  const out = tempFolder();
  writeFileSync(join(out, "checkpoint"), gunzipSync(readFileSync(fixture("checkpoint-v1.gz"))));
  const shape = ["--width", "32", "--king-buckets", "0".repeat(32), "--output-buckets", "2"];
  const { stderr } = tool([
    "train",
    fixture("data-v1"),
    "--out",
    out,
    ...shape,
    "--batch",
    "16",
    "--passes",
    "101",
  ]);
  expect(stderr).toMatch(/starting at step [1-9]/);
  expect(Number(/loss ([\d.]+)/.exec(stderr)[1])).toBeLessThan(0.005);
});

test("the win curve is recovered from games that follow it", () => {
  const random = new Random(5);
  const observations = Array.from({ length: 20_000 }, () => {
    const centipawns = random.next() * 600 - 300;
    return { centipawns, hasWon: random.chance(1 / (1 + Math.exp((120 - centipawns) / 50))) };
  });
  expect(fitWinCurve(observations)).toEqual({
    even: expect.closeTo(120, -1),
    spread: expect.closeTo(50, -1),
  });
});
