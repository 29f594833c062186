import { Engine } from "tabiya";
import { onTestFinished, vi } from "vitest";

/** An engine that is closed when the test ends. */
export function start(options) {
  const engine = new Engine(options);
  onTestFinished(() => engine.close());
  return engine;
}

/** Makes a constructor fail as it does with no memory, until the test ends. */
export function refuseMemory(owner, name) {
  const refusal = vi.spyOn(owner, name).mockImplementation(function refuse() {
    throw new RangeError("Out of memory");
  });
  onTestFinished(() => refusal.mockRestore());
  return refusal;
}
