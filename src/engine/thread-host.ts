import type { Move } from "../board/move.js";
import type { SearchHost, SearchProgress } from "../search/task.js";
import type { Signals } from "./signals.js";

export type SearchEvent =
  | { type: "progress"; progress: SearchProgress }
  | { type: "move"; depth: number; move: Move; moveNumber: number };

/** A thread's place among those that search together. */
export interface Seat {
  index: number;
  threads: number;
}

/**
 * The surroundings of one search on one thread. It reads only that thread's clock: in a browser,
 * those of two threads drift apart whenever the machine sleeps.
 */
export class ThreadHost implements SearchHost {
  private readonly startedAt = performance.now();
  private clockStartedAt = this.startedAt;

  constructor(
    readonly signals: Signals,
    private readonly seat: Seat,
    private readonly listener?: (event: SearchEvent) => void,
  ) {}

  shareNodes(nodes: number): number {
    this.signals.setNodes(this.seat.index, nodes);
    return this.signals.totalNodes(this.seat.threads);
  }

  isStopRequested(): boolean {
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
