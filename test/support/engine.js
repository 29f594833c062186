import { Engine } from "tabiya";
import { onTestFinished } from "vitest";

/** An engine that is closed when the test ends. */
export function start(options) {
  const engine = new Engine(options);
  onTestFinished(() => engine.close());
  return engine;
}
