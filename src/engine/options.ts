import { readFileSync, statSync } from "node:fs";
import { ChessError, messageOf } from "../board/errors.js";
import { MAX_NETWORK_BYTES, parseNetwork } from "../eval/network.js";
import { MAX_THREADS } from "./signals.js";
import { FULL_SKILL } from "./skill.js";
import type { EngineOptions } from "./types.js";

export const DEFAULT_OPTIONS: EngineOptions = {
  hash: 16,
  threads: 1,
  moveOverhead: 10,
  evalFile: "",
  bookFile: "",
  onWarning: (message) => process.emitWarning(message),
};

/** The least and the most of each number that a caller can set. */
export const RANGES = {
  hash: [1, 8000],
  threads: [1, MAX_THREADS],
  moveOverhead: [0, 5000],
  multiPv: [1, 256],
  skill: [0, FULL_SKILL],
} as const;

export function checkRange(name: keyof typeof RANGES, value: number): void {
  const [min, max] = RANGES[name];
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
  }
}

/** Reads and checks a network file here, so that a bad one never reaches a search thread. */
export function readNetworkFile(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > MAX_NETWORK_BYTES) throw new Error(`it is over ${MAX_NETWORK_BYTES >> 20} MB`);
    const file = readFileSync(path);
    parseNetwork(file);
    return file;
  } catch (error) {
    throw new ChessError("invalid-network", `Cannot use the network ${path}: ${messageOf(error)}`);
  }
}
