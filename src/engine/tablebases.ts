// From the engine's Syzygy options to what its threads need.
import { findTables } from "../syzygy/source.js";
import type { PoolSettings } from "./thread-pool.js";
import type { EngineOptions, SyzygyOptions } from "./types.js";

/** Folders are listed here, once for all threads, and afresh whenever a path is given. */
export function tablebaseSettings(
  given: Partial<EngineOptions>,
  options: EngineOptions & SyzygyOptions,
): Partial<PoolSettings> {
  const tablebaseUse = {
    probeDepth: options.syzygyProbeDepth,
    probeLimit: options.syzygyProbeLimit,
    fiftyMoveRule: options.syzygy50MoveRule,
  };
  if (given.syzygyPath === undefined) return { tablebaseUse };
  const found = findTables(given.syzygyPath, options.onWarning);
  return { tablebaseUse, tablebase: found.length > 0 ? found : undefined };
}
