import type { SearchHost, SearchTask } from "./task.js";
import { thread } from "./thread.js";

/** About a quarter of a millisecond once V8 has optimised the search, and a few before. */
const CHECK_INTERVAL = 256;
/** The first iteration may overrun every limit by this much, so that the move has been looked at. */
const GRACE_NODES = 2048;

/** Counts this thread's nodes and stops its search when a hard limit is reached. */
export class Watchdog {
  private counted = 0;
  private granted = 0;

  constructor(
    private readonly task: SearchTask,
    private readonly host: SearchHost,
  ) {
    thread.isStopped = false;
    thread.nodesUntilCheck = 0;
    thread.tablebaseHits = 0;
    thread.watchdog = this;
  }

  get nodes(): number {
    return this.counted + this.granted - thread.nodesUntilCheck;
  }

  check(): void {
    const { host, task } = this;
    this.counted = this.nodes;
    host.shareTablebaseHits(thread.tablebaseHits);
    const nodesLeft = (task.nodes ?? Number.POSITIVE_INFINITY) - host.shareNodes(this.counted);
    this.granted = Math.max(1, Math.min(CHECK_INTERVAL, nodesLeft)) | 0;
    thread.nodesUntilCheck = this.granted;
    if (thread.rootDepth <= 1 && this.counted < GRACE_NODES) return;
    const isOutOfTime =
      task.time !== undefined && !host.isPondering() && host.clockTime() >= task.time.hard;
    if (isOutOfTime || nodesLeft <= 0 || host.isStopRequested()) thread.isStopped = true;
  }
}
