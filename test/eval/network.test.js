import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { legalMoves } from "../../src/board/move-list.js";
import { loadNetwork, markStale, networkScore, setRoot } from "../../src/eval/accumulators.js";
import { makeNetworkFile, parseNetwork } from "../../src/eval/network.js";
import { scalarScore } from "../../src/eval/scalar.js";
import { positionFromFen, START_FEN } from "../../src/notation/fen.js";
import { Random } from "../../tuning/random.js";
import { fixture, ROOT } from "../support/files.js";
import { CHESS960_STARTS } from "../support/games.js";

const shipped = readFileSync(join(ROOT, "src/eval/tabiya.nnue"));
const versionOne = readFileSync(fixture("network-v1.nnue"));
const versionTwo = readFileSync(fixture("network-v2.nnue"));

/** Weights so large that clamps are reached and sums wrap, in the wider head. */
function wildNetwork() {
  const random = new Random(3);
  const draw = (Type, length, size) => Type.from({ length }, () => random.below(2 * size) - size);
  const layer = (inputs, outputs, size) => ({
    biases: draw(Int32Array, outputs, size * 100),
    weights: draw(Int16Array, inputs * outputs, size),
  });
  const head = (size) => ({
    first: layer(96, 32, size),
    second: layer(64, 32, size),
    last: layer(64, 1, size),
  });
  return makeNetworkFile({
    version: 2,
    width: 96,
    hidden: 32,
    outputBuckets: 2,
    divisor: 7,
    kingBuckets: Uint8Array.from({ length: 32 }, (_, square) => square & 1),
    featureBiases: draw(Int16Array, 96, 100),
    featureWeights: draw(Int16Array, 2 * 768 * 96, 80),
    heads: [head(32_000), head(100)],
  });
}

test.for([
  ["shipped", shipped],
  ["small shallow", versionOne],
  ["small deep", versionTwo],
  ["wild deep", wildNetwork()],
])("SIMD and scalar agree to the bit on the %s network, through makes and unmakes", ([, file]) => {
  const network = parseNetwork(file);
  const random = new Random(7);
  loadNetwork(network);
  for (const fen of [START_FEN, ...CHESS960_STARTS, "8/3k4/8/2p5/5P2/8/4K3/8 w - - 0 1"]) {
    const position = positionFromFen(fen);
    setRoot(position);
    for (let step = 0, ply = 0; step < 1200; step++) {
      const moves = legalMoves(position);
      if (ply > 0 && (ply === 100 || moves.length === 0 || random.chance(0.45))) {
        position.unmake();
        ply--;
      } else {
        if (!position.state.inCheck && random.chance(0.05)) position.makeNull();
        else position.make(random.pick(moves));
        markStale(++ply);
      }
      // Asking only now and then leaves several updates to catch up on.
      if (random.chance(0.25))
        expect(networkScore(position, ply)).toBe(
          scalarScore(network, position.squares, position.turn),
        );
    }
  }
});

test.for([
  [1, "4k3/8/8/8/8/8/PPP5/R3K3 w - - 0 1", 156],
  [2, "4k3/8/8/8/8/8/PPP5/R3K3 w - - 0 1", 50],
  [3, "4k3/8/8/8/4K3/8/PPP5/R7 w - - 0 1", 159],
])("a version %i file is read and written unchanged", ([version, fen, score]) => {
  const file = readFileSync(fixture(`network-v${version}.nnue`));
  const network = parseNetwork(file);
  expect(network.version).toBe(version);
  expect(Buffer.from(makeNetworkFile(network)).equals(file)).toBe(true);
  expect(scalarScore(network, positionFromFen(fen).squares, 0)).toBe(score);
});

test("a version 3 file holds what a version 2 one does, even where differences wrap", () => {
  const network = { ...parseNetwork(wildNetwork()), version: 3 };
  network.featureWeights[0] = 32_767;
  network.featureWeights[768 * 96] = -32_768;
  expect(parseNetwork(makeNetworkFile(network))).toEqual(network);
});

test("a version 3 file packs king buckets that are alike into little more than one", () => {
  const network = parseNetwork(wildNetwork());
  network.featureWeights.copyWithin(768 * 96, 0);
  const packed = (version) => gzipSync(makeNetworkFile({ ...network, version })).length;
  expect(packed(3)).toBeLessThan(0.65 * packed(2));
});

test("the shipped network is a small download", () => {
  expect(gzipSync(shipped).length).toBeLessThanOrEqual(1_300_000);
});

test("a damaged file is refused with the reason", () => {
  const patched = (at, value) => Uint8Array.from(versionOne).fill(value, at, at + 1);
  expect(() => parseNetwork(Buffer.from("not a network"))).toThrow("not a Tabiya network");
  expect(() => parseNetwork(patched(4, 4))).toThrow("version 4");
  expect(() => parseNetwork(patched(8, 33))).toThrow("width of 33");
  expect(() => parseNetwork(versionOne.subarray(0, 1000))).toThrow("1000 bytes");
  expect(() => parseNetwork(patched(versionOne.length - 1, 9))).toThrow("output weight");
  expect(() => parseNetwork(versionTwo.subarray(0, -1))).toThrow("cut short");
  expect(() => parseNetwork(Buffer.concat([versionTwo, Buffer.of(0)]))).toThrow("bytes, not");
  expect(() => parseNetwork(Uint8Array.from(versionTwo).fill(17, 52, 53))).toThrow("17 neurons");
  expect(() => parseNetwork(Uint8Array.from(versionTwo).fill(128, 53, 60))).toThrow("out of range");
});
