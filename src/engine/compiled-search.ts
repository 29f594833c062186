// In a search thread, the tree below the root is searched by Wasm that the build makes from the
// same source. It is faster than V8's own code for it, and several times faster than Firefox's.
import { addNext } from "../board/state.js";
import { capture, deepOutput, move, shallowOutput } from "../eval/kernel.js";
import { solveRookMates } from "../eval/rook-mate.js";
import { find, touch, wordAt, write } from "../search/bucket.js";
import {
  attachTable,
  findOutside,
  type TableHome,
  touchOutside,
  wordOutside,
  writeOutside,
} from "../search/buckets.js";
import { searchRootMove } from "../search/move-loop.js";
import { rootFrame } from "../search/root.js";
import { search } from "../search/search.js";
import { probeTablebase } from "../search/tablebase.js";
import { checkLimits } from "../search/thread.js";
import { type Heap, heap } from "./heap.js";

type Callee = (...args: never[]) => unknown;

/** Filled in by scripts/to-wasm/link.mjs. The result sets the substitutes' memory. */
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
  /** While they have a memory, these are called in place of their keys, with its words first. */
  substitutes: Map<Callee, Callee>;
}): (shared: WebAssembly.Memory | undefined) => void;

const connect = runAsWasm({
  // A search that pauses comes in by `search`.
  entries: [searchRootMove, search],
  firstArg: rootFrame,
  heap,
  queries: [findOutside, wordOutside, probeTablebase, deepOutput, shallowOutput],
  commands: [touchOutside, writeOutside, checkLimits, addNext, solveRookMates, move, capture],
  substitutes: new Map<Callee, Callee>([
    [touchOutside, touch],
    [findOutside, find],
    [wordOutside, wordAt],
    [writeOutside, write],
  ]),
});

let connected: WebAssembly.Memory | undefined;

/** Attaches a table. One in Wasm memory is then reached without a call into JavaScript. */
export function connectTable(home: TableHome): void {
  attachTable(home);
  const memory = home instanceof WebAssembly.Memory ? home : undefined;
  // Connecting makes the runtime count again towards optimising the search.
  if (memory !== connected) connect(memory);
  connected = memory;
}
