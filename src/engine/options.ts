import { platform } from "#platform";
import { MAX_THREADS } from "./signals.js";
import { FULL_SKILL } from "./skill.js";
import type { EngineOptions } from "./types.js";

export const DEFAULT_OPTIONS: EngineOptions = {
  hash: 16,
  threads: 1,
  moveOverhead: 10,
  evalFile: "",
  bookFile: "",
  onWarning: (message) => platform.warn(message),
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
