// In a search thread, the tree below the root is searched by Wasm that the build makes from the
// same source. It is faster than V8's own code for it, and several times faster than Firefox's.
import { addNext } from "../board/state.js";
import { capture, deepOutput, move, shallowOutput } from "../eval/kernel.js";
import { solveRookMates } from "../eval/rook-mate.js";
import { readOutside, touchOutside, writeOutside } from "../search/buckets.js";
import { searchRootMove } from "../search/move-loop.js";
import { rootFrame } from "../search/root.js";
import { search } from "../search/search.js";
import { probeTablebase } from "../search/tablebase.js";
import { checkLimits } from "../search/thread.js";
import { type Heap, heap } from "./heap.js";

/** Filled in by scripts/to-wasm/link.mjs. */
declare function runAsWasm<First extends object>(plan: {
  /** Each one's body is replaced by a call of its twin in Wasm. What it calls is compiled with it. */
  entries: ((first: First, ...rest: number[]) => number)[];
  /** The entries' first argument is this, or an object like it that it links to. */
  firstArg: First;
  /** Where the arrays and objects that the twins use are moved. */
  heap: Heap;
  /** Not compiled, but called where they are: those whose result is wanted, and the others. */
  queries: ((...args: never[]) => number)[];
  commands: ((...args: never[]) => void)[];
}): void;

runAsWasm({
  // A search that pauses comes in by `search`.
  entries: [searchRootMove, search],
  firstArg: rootFrame,
  heap,
  queries: [readOutside, probeTablebase, deepOutput, shallowOutput],
  commands: [touchOutside, writeOutside, checkLimits, addNext, solveRookMates, move, capture],
});
