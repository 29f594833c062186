// Properties are seeded and brief, unless `npm run fuzz` runs them with other seeds for longer.
import fc from "fast-check";
import { ChessError } from "tabiya";
import { test } from "vitest";

const { FUZZ_SEED, FUZZ_UNTIL } = process.env;
const FUZZ_SCALE = 5;

function parameters(runs) {
  if (FUZZ_SEED === undefined) return { numRuns: runs };
  const timeLeft = Math.min(Number(FUZZ_UNTIL ?? Infinity) - Date.now(), 2 ** 30);
  return {
    seed: Number(FUZZ_SEED),
    numRuns: runs * FUZZ_SCALE,
    // Fast-check fails a property that is interrupted before its first run.
    interruptAfterTimeLimit: Math.max(1000, timeLeft),
  };
}

/** Checks that `holds` throws for none of `runs` draws from the arbitraries. */
export const check = (runs, arbitraries, holds) =>
  fc.assert(
    fc.asyncProperty(...arbitraries, async (...values) => void (await holds(...values))),
    parameters(runs),
  );

export const property = (name, runs, arbitraries, holds) =>
  test(name, () => check(runs, arbitraries, holds));

/** What `read` returns, or undefined if it refuses its input with a `ChessError`. */
export function unlessRefused(read, Refusal = ChessError) {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
