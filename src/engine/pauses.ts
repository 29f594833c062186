// A thread hears messages only while it is not running. So where no memory is shared, the search
// pauses every few milliseconds, and then goes on exactly where it was.
import { runSearch } from "../search/deepening.js";
import type { Frame } from "../search/frame.js";
import { search } from "../search/search.js";
import type { SearchHost, SearchProgress, SearchTask } from "../search/task.js";

/**
 * Filled in by scripts/pausable.mjs. It gives a twin of `outer` that is a generator, as are the
 * twins of the functions between it and `inner`. Before each call of `inner`, the twins yield if
 * `isPauseDue`. A call that `isBrief` goes to `inner` itself, and runs at full speed.
 */
declare function pausable<Outer extends unknown[], Inner extends unknown[], Result>(
  outer: (...args: Outer) => Result,
  inner: (...args: Inner) => unknown,
  isBrief: NoInfer<(...args: Inner) => boolean>,
  isPauseDue: () => boolean,
): (...args: Outer) => Generator<void, Result>;

const MILLISECONDS_BETWEEN_PAUSES = 5;
/** Nearly all nodes are this near the leaves, and the tree below one takes a few milliseconds at most. */
const BRIEF_DEPTH = 5;

let nextPause = 0;

const isBrief = (_frame: Frame, depth: number): boolean => depth <= BRIEF_DEPTH;
const isPauseDue = (): boolean => performance.now() >= nextPause;

export async function runSearchWithPauses(
  task: SearchTask,
  host: SearchHost,
): Promise<SearchProgress> {
  const stretches = pausable(runSearch, search, isBrief, isPauseDue)(task, host);
  // A message to itself lets the others in. A timer would too, but would idle for 4 ms.
  const { port1, port2 } = new MessageChannel();
  try {
    for (;;) {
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
