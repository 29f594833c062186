import { setFlagsFromString } from "node:v8";

/**
 * The search is many small functions, and runs a tenth faster when V8 may inline more of them. This
 * affects the whole process, so the executable does it and the library does not.
 */
export function tuneOptimiser(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=2500");
  setFlagsFromString("--max-inlined-bytecode-size-absolute=15000");
  setFlagsFromString("--max-inlined-bytecode-size-small=60");
  setFlagsFromString("--min-inlining-frequency=0.03");
  // Peeling copies each loop's body, and the code already crowds the processor's caches.
  setFlagsFromString("--no-turbo-loop-peeling");
}

/**
 * UCI makes little garbage at a time, yet V8 would keep doubling the room for it, up to 32 MB.
 * Starting a thread resets the flag, so it is set after each one.
 */
export function keepHeapSmall(): void {
  const stopGrowing = () => setFlagsFromString("--semi-space-growth-factor=1");
  process.on("worker", (worker) => worker.once("online", stopGrowing));
}

/**
 * V8 checks the stack at every turn of a Wasm loop. The search has no need of that: its depth is
 * bounded, and it calls out to JavaScript every few hundred nodes, where its thread can be ended.
 * Other Wasm may need it, so this is only for a process that does nothing but speak UCI.
 */
export function trustWasmStack(): void {
  setFlagsFromString("--no-wasm-stack-checks");
}
