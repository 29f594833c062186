// A checkpoint is one line of JSON, then the weights and Adam's moments as they lie in memory.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Layout, Shape } from "./layout.js";

const FORMAT = "tabiya-checkpoint";
const LATEST_VERSION = 2;

/** Version 2 is a deep network's. */
const versionFor = ({ hidden }: Shape): number => (hidden ? 2 : 1);

interface Header {
  format: string;
  version: number;
  shape: Shape;
  step: number;
}

/** Replaces a file whole, so that a kill never leaves half of one. */
export function writeAtomically(path: string, bytes: Uint8Array | string): void {
  writeFileSync(`${path}.part`, bytes);
  renameSync(`${path}.part`, path);
}

export function saveCheckpoint(path: string, layout: Layout, memory: Uint8Array, step: number) {
  const { shape } = layout;
  const header: Header = { format: FORMAT, version: versionFor(shape), shape, step };
  const state = memory.subarray(0, layout.stateBytes);
  writeAtomically(path, Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), state]));
}

/** Fills `memory` and returns the number of steps already taken. */
export function loadCheckpoint(path: string, layout: Layout, memory: Uint8Array): number {
  const file = readFileSync(path);
  const stateAt = file.indexOf("\n") + 1;
  const line = file.toString("utf8", 0, stateAt);
  if (!line.includes(FORMAT)) throw new Error(`${path} is not a Tabiya checkpoint`);
  const { version, shape, step }: Header = JSON.parse(line);
  if (version > LATEST_VERSION) {
    throw new Error(
      `${path} is checkpoint version ${version}; this release reads 1 to ${LATEST_VERSION}`,
    );
  }
  if (!isDeepStrictEqual(shape, layout.shape)) {
    throw new Error(`${path} holds a network of another shape: ${JSON.stringify(shape)}`);
  }
  if (file.length - stateAt !== layout.stateBytes) throw new Error(`${path} is cut off`);
  memory.set(file.subarray(stateAt));
  return step;
}
