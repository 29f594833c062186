import { openTablebase } from "tabiya";
import { onTestFinished } from "vitest";

/** A tablebase that is closed when the test ends, with the `warnings` that it gives. */
export function openWatched(source) {
  const warnings = [];
  const tablebase = openTablebase(source, { onWarning: (message) => warnings.push(message) });
  onTestFinished(() => tablebase.close());
  return { tablebase, warnings };
}
