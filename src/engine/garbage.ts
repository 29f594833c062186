import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/**
 * V8 does not count shared memory towards its heap, and the search makes no garbage, so a replaced
 * table of gigabytes would otherwise never be given back.
 */
export function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("globalThis.gc?.()");
}
