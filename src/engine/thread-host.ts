import type { Move } from "../board/move.js";
import type { SearchHost, SearchProgress } from "../search/task.js";
import { NODES, type Seat, type Signals, TABLEBASE_HITS } from "./signals.js";

export type SearchEvent =
  | { type: "progress"; progress: SearchProgress }
  | { type: "move"; depth: number; move: Move; moveNumber: number };

/**
 * The surroundings of one search on one thread. It reads only that thread's clock: in a browser,
 * those of two threads drift apart whenever the machine sleeps.
 */
export class ThreadHost implements SearchHost {
  /** Called every few hundred nodes, as the search checks its limits. */
  onCheck: (() => void) | undefined;
  private readonly startedAt = performance.now();
  private clockStartedAt = this.startedAt;

  constructor(
    readonly signals: Signals,
    private readonly seat: Seat,
    private readonly listener?: (event: SearchEvent) => void,
  ) {}

  shareNodes(nodes: number): number {
    return this.signals.share(NODES, nodes, this.seat);
  }

  shareTablebaseHits(hits: number): number {
    return this.signals.share(TABLEBASE_HITS, hits, this.seat);
  }

  isStopRequested(): boolean {
    this.onCheck?.();
    this.clockStartedAt += this.signals.waitWhileSuspended();
    return this.signals.isStopped;
  }

  /** A timed search asks this all the while, so its clock starts from the last yes. */
  isPondering(): boolean {
    const { isPondering } = this.signals;
    if (isPondering) this.clockStartedAt = performance.now();
    return isPondering;
  }

  elapsed(): number {
    return performance.now() - this.startedAt;
  }

  clockTime(): number {
    return performance.now() - this.clockStartedAt;
  }

  report(progress: SearchProgress): void {
    this.listener?.({ type: "progress", progress });
  }

  reportMove(depth: number, move: Move, moveNumber: number): void {
    this.listener?.({ type: "move", depth, move, moveNumber });
  }
}
