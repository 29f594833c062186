import { expect, test, vi } from "vitest";

test("threads agree on the time, however long each took to start", async () => {
  vi.spyOn(process.hrtime, "bigint").mockReturnValue(5_000_000_000n);
  const readings = [];
  for (const ownClock of [0, 80]) {
    vi.resetModules();
    const { now } = await import("../../src/engine/signals.js");
    vi.spyOn(performance, "now").mockReturnValue(ownClock);
    readings.push(now());
  }
  vi.restoreAllMocks();
  expect(readings).toEqual([5000, 5000]);
});
