// The entry of a search thread: it runs the jobs that `ThreadHandle` sends, one at a time.
import { platform } from "#platform";
import { messageOf } from "../board/errors.js";
import type { Move } from "../board/move.js";
import { dividePerft } from "../board/perft.js";
import { Position } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import { loadNetwork, setRoot } from "../eval/accumulators.js";
import { evaluate } from "../eval/evaluate.js";
import { parseNetwork } from "../eval/network.js";
import gzippedNetwork from "../eval/tabiya.nnue" with { type: "gzip" };
import { clearTable, type TableHome } from "../search/buckets.js";
import { forgetGames, runSearch } from "../search/deepening.js";
import { type ParameterName, params } from "../search/parameters.js";
import { useTablebase } from "../search/tablebase.js";
import type { SearchProgress, SearchTask } from "../search/task.js";
import type { TableFile } from "../syzygy/source.js";
import { VERSION } from "../version.js";
import { connectTable } from "./compiled-search.js";
import { runSearchWithPauses } from "./pauses.js";
import { type Order, type Seat, Signals } from "./signals.js";
import { homeOf, releaseOldTables, type TableMemory } from "./table-memory.js";
import { type SearchEvent, ThreadHost } from "./thread-host.js";
import { warmUp } from "./warm-up.js";

export type ThreadEvent = SearchEvent | { type: "perft"; move: Move; leaves: number };

export type ToThread = { job: keyof Jobs; args: unknown[] } | { order: Order };
export type FromThread =
  | ThreadEvent
  | { type: "warning"; text: string }
  | { type: "done"; result: unknown }
  | { type: "failed"; cause: string };

const post = platform.joinParent<ToThread, FromThread>(receive);
let signals = new Signals();
let table: TableHome;
let queue = Promise.resolve();

const search = (task: SearchTask, host: ThreadHost) =>
  host.signals.isShared ? runSearch(task, host) : runSearchWithPauses(task, host);

const jobs = {
  /** A worker file that an app has copied is easily left behind by an upgrade. */
  checkVersion(version: string): void {
    if (version !== VERSION) throw new Error(`its file is of Tabiya ${VERSION}, not ${version}`);
  },

  async useNetwork(file: Uint8Array | undefined): Promise<void> {
    loadNetwork(parseNetwork(file ?? (await platform.gunzip(gzippedNetwork))));
  },

  useTable(memory: TableMemory): void {
    table = homeOf(memory);
    connectTable(table);
  },

  useTablebase(files: TableFile[] | undefined): void {
    useTablebase(files, (text) => post({ type: "warning", text }));
  },

  useParameters: (values: Partial<Record<ParameterName, number>>) =>
    void Object.assign(params, values),
  releaseOldTables,
  clearTable,
  forgetGames,

  async warmUp(): Promise<void> {
    const pondering = new Signals();
    pondering.reset(true);
    const host = new ThreadHost(pondering, { index: 0, threads: 1 });
    await warmUp((task) => search(task, host), platform.warmUpTime, table);
  },

  async search(
    task: SearchTask,
    seat: Seat,
    memory: ArrayBufferLike,
    isHeard: boolean,
  ): Promise<SearchProgress> {
    signals = new Signals(memory);
    const progress = await search(task, new ThreadHost(signals, seat, isHeard ? post : undefined));
    // Helpers stop now rather than after a round trip through the main thread.
    if (seat.index === 0) signals.stop();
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

function receive(message: ToThread): void {
  if ("order" in message) signals[message.order]();
  else queue = queue.then(() => runJob(message.job, message.args));
}

async function runJob(job: keyof Jobs, args: unknown[]): Promise<void> {
  try {
    post({ type: "done", result: await Reflect.apply(jobs[job], undefined, args) });
  } catch (error) {
    post({ type: "failed", cause: messageOf(error) });
  }
}
