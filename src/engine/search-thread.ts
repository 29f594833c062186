// The entry of a search thread: it runs the jobs that `ThreadHandle` sends, one at a time.
import { parentPort, workerData } from "node:worker_threads";
import type { Move } from "../board/move.js";
import { dividePerft } from "../board/perft.js";
import { Position } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import { loadNetwork, setRoot } from "../eval/accumulators.js";
import { evaluate } from "../eval/evaluate.js";
import { parseNetwork } from "../eval/network.js";
import builtInNetwork from "../eval/tabiya.nnue";
import { forgetGames, runSearch } from "../search/deepening.js";
import { type ParameterName, params } from "../search/parameters.js";
import { attachTable, clearTable } from "../search/table.js";
import type { SearchHost, SearchProgress, SearchTask } from "../search/task.js";
import { now, Signals } from "./signals.js";
import { collectGarbage } from "./v8.js";
import { warmUp } from "./warm-up.js";

export type ThreadEvent =
  | { type: "progress"; progress: SearchProgress }
  | { type: "move"; depth: number; move: Move; moveNumber: number }
  | { type: "perft"; move: Move; leaves: number };

export type ThreadMessage = ThreadEvent | { type: "done"; result: unknown };

export interface Seat {
  index: number;
  threads: number;
  startedAt: number;
}

const sharedSignals = new Signals(workerData.signals);
const post = (message: ThreadMessage) => parentPort?.postMessage(message);

class Host implements SearchHost {
  constructor(
    private readonly signals: Signals,
    private readonly seat: Seat,
    private readonly isHeard: boolean,
  ) {}

  shareNodes(nodes: number): number {
    this.signals.setNodes(this.seat.index, nodes);
    return this.signals.totalNodes(this.seat.threads);
  }

  isStopRequested(): boolean {
    return this.signals.isStopped;
  }

  isPondering(): boolean {
    return this.signals.isPondering;
  }

  elapsed(): number {
    return now() - this.seat.startedAt;
  }

  clockTime(): number {
    return this.signals.clockTime;
  }

  report(progress: SearchProgress): void {
    if (this.isHeard) post({ type: "progress", progress });
  }

  reportMove(depth: number, move: Move, moveNumber: number): void {
    if (this.isHeard) post({ type: "move", depth, move, moveNumber });
  }
}

const jobs = {
  useNetwork: (file: Uint8Array | undefined) => loadNetwork(parseNetwork(file ?? builtInNetwork)),
  useTable: attachTable,
  useParameters: (values: Partial<Record<ParameterName, number>>) =>
    void Object.assign(params, values),
  collectGarbage,
  clearTable,
  forgetGames,

  warmUp(): void {
    const signals = new Signals();
    const startedAt = now();
    signals.reset(startedAt, true);
    warmUp(new Host(signals, { index: 0, threads: 1, startedAt }, false));
  },

  search(task: SearchTask, seat: Seat): SearchProgress {
    const progress = runSearch(task, new Host(sharedSignals, seat, seat.index === 0));
    // Helpers stop now rather than after a round trip through the main thread.
    if (seat.index === 0) sharedSignals.stop();
    return progress;
  },

  evaluate(setup: Setup): number {
    const position = Position.fromSetup(setup);
    setRoot(position);
    return evaluate(position, 0);
  },

  perft(setup: Setup, depth: number): void {
    for (const [move, leaves] of dividePerft(Position.fromSetup(setup), depth)) {
      post({ type: "perft", move, leaves });
    }
  },
};

export type Jobs = typeof jobs;

parentPort?.on("message", ({ job, args }: { job: keyof Jobs; args: unknown[] }) => {
  post({ type: "done", result: Reflect.apply(jobs[job], undefined, args) });
});
