import { spawnSync } from "node:child_process";
import { renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { TABIYA } from "../../../scripts/programs.js";
import type { Shape } from "../layout.js";

const ROOT = join(dirname(TABIYA), "..");
const NODE_HEADERS = join(dirname(process.execPath), "../include/node");

/** Builds addon.c for one shape and this processor. Returns the addon's path, or throws the reason. */
export function compileKernel({ width, hidden }: Shape): string {
  const addon = join(ROOT, `build/training-kernel-${width}-${hidden}.node`);
  // Another run may have the old file loaded, and would crash if it were written over.
  const draft = `${addon}.${process.pid}`;
  const { error, status, stderr } = spawnSync(
    process.env.CC ?? "cc",
    [
      ...["-O3", "-march=native", "-ffp-contract=fast", "-fno-strict-aliasing"],
      ...["-shared", "-fPIC", `-I${NODE_HEADERS}`],
      ...[`-DWIDTH=${width}`, `-DHIDDEN=${hidden}`],
      ...[join(ROOT, "tuning/train/native/addon.c"), "-lm", "-o", draft],
    ],
    { encoding: "utf8" },
  );
  if (status !== 0) throw error ?? new Error(/.*error.*/.exec(stderr)?.[0] ?? stderr);
  renameSync(draft, addon);
  return addon;
}
