// A thread hears messages only while it is not running. So where no memory is shared, the search
// pauses every few milliseconds, and then goes on exactly where it was.
import { runSearch } from "../search/deepening.js";
import { type Frame, PV_NODE } from "../search/frame.js";
import { search } from "../search/search.js";
import type { SearchProgress, SearchTask } from "../search/task.js";
import type { ThreadHost } from "./thread-host.js";

/**
 * Filled in by scripts/pausable.mjs. It gives a twin of `outer` that is a generator, as are the
 * twins of the functions between it and `inner`. Before each call of `inner`, the twins yield if
 * `isPauseDue`. A call that `isBrief` goes to `inner` itself, and runs at full speed.
 */
declare function pausable<Outer extends unknown[], Inner extends unknown[], Result>(
  outer: (...args: Outer) => Result,
  inner: (...args: Inner) => number,
  isBrief: NoInfer<(...args: Inner) => boolean>,
  isPauseDue: () => boolean,
): (...args: Outer) => Generator<void, Result>;

const MILLISECONDS_BETWEEN_PAUSES = 12;
/** At these depths, the tree below a node has about a thousand nodes at most, 999 times in 1,000. */
const BRIEF_DEPTH = 9;
const BRIEF_PV_DEPTH = 6;

let isStretchOver = false;

const isBrief = (_frame: Frame, depth: number, _alpha: number, _beta: number, node: number) =>
  depth <= (node === PV_NODE ? BRIEF_PV_DEPTH : BRIEF_DEPTH);
const isPauseDue = (): boolean => isStretchOver;

export async function runSearchWithPauses(
  task: SearchTask,
  host: ThreadHost,
): Promise<SearchProgress> {
  let nextPause = 0;
  // A browser's clock is too slow to read at every node.
  host.onCheck = () => {
    isStretchOver = performance.now() >= nextPause;
  };
  const stretches = pausable(runSearch, search, isBrief, isPauseDue)(task, host);
  // A message to itself lets the others in. A timer would too, but would idle for 4 ms.
  const { port1, port2 } = new MessageChannel();
  try {
    for (;;) {
      isStretchOver = false;
      nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
      const stretch = stretches.next();
      if (stretch.done) return stretch.value;
      await new Promise((resume) => {
        port1.onmessage = resume;
        port2.postMessage(null);
      });
    }
  } finally {
    port1.close();
  }
}
