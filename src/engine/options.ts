import { platform } from "#platform";
import { MAX_MEN } from "../syzygy/material.js";
import { MAX_THREADS } from "./signals.js";
import { FULL_SKILL } from "./skill.js";
import type { EngineOptions, SyzygyOptions } from "./types.js";

export const DEFAULT_OPTIONS: EngineOptions & SyzygyOptions = {
  hash: 16,
  threads: 1,
  moveOverhead: 10,
  evalFile: "",
  bookFile: "",
  syzygyPath: "",
  syzygyProbeDepth: 1,
  syzygyProbeLimit: MAX_MEN,
  syzygy50MoveRule: true,
  onWarning: (message) => platform.warn(message),
};

/** The least and the most of each number that a caller can set. */
export const RANGES = {
  hash: [1, 8000],
  threads: [1, MAX_THREADS],
  moveOverhead: [0, 5000],
  syzygyProbeDepth: [1, 100],
  syzygyProbeLimit: [0, MAX_MEN],
  multiPv: [1, 256],
  skill: [0, FULL_SKILL],
} as const;

export function checkRange(name: keyof typeof RANGES, value: number): void {
  const [min, max] = RANGES[name];
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
  }
}
