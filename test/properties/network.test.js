import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect } from "vitest";
import { ChessError } from "../../src/board/errors.js";
import { makeNetworkFile, parseNetwork } from "../../src/eval/network.js";
import { fixture, ROOT } from "../support/files.js";
import { anyBytes, byteDamage } from "./inputs.js";
import { property, unlessRefused } from "./property.js";

const HEADER_SPAN = 64;

const parse = (bytes) => unlessRefused(() => parseNetwork(bytes), ChessError);
const isSame = (a, b) => Buffer.compare(a, b) === 0;

property("any bytes give a ChessError", 100, [anyBytes], (bytes) => {
  expect(parse(bytes)).toBeUndefined();
});

describe.for([
  ["first", fixture("network-v1.nnue"), 200],
  ["shipped", join(ROOT, "src/eval/tabiya.nnue"), 10],
])("the %s network", ([, path, runs]) => {
  const file = readFileSync(path);

  property(
    "is written as it was read, from wherever it lies in memory",
    4,
    [fc.nat(7)],
    (shift) => {
      const shifted = Buffer.concat([Buffer.alloc(shift), file]).subarray(shift);
      expect(isSame(makeNetworkFile(parseNetwork(shifted)), file)).toBe(true);
    },
  );

  property("is refused if it is cut short", runs, [fc.nat(file.length - 1)], (length) => {
    expect(parse(file.subarray(0, length))).toBeUndefined();
  });

  property(
    "gives a ChessError when damaged, or a network that reads back the same",
    runs,
    [fc.oneof(byteDamage(HEADER_SPAN), byteDamage())],
    (damage) => {
      const network = parse(damage(file));
      if (!network) return;
      const written = makeNetworkFile(network);
      expect(isSame(makeNetworkFile(parseNetwork(written)), written)).toBe(true);
    },
  );
});
