// The search threads and what they share. Changes are noted at once and carried out by `prepare`.
import type { ParameterName } from "../search/parameters.js";
import { MAX_DEPTH, type SearchProgress, type TablebaseUse } from "../search/task.js";
import type { TableFile } from "../syzygy/source.js";
import type { Task } from "./request.js";
import type { ThreadEvent } from "./search-thread.js";
import { type Order, Signals } from "./signals.js";
import { releaseOldTables, roomTaken, type TableMemory } from "./table-memory.js";
import { ThreadHandle } from "./thread-handle.js";

export interface PoolSettings {
  threads: number;
  table: TableMemory;
  /** A network file, or undefined for the built-in one. */
  network?: Uint8Array;
  parameters?: Partial<Record<ParameterName, number>>;
  tablebase?: TableFile[];
  tablebaseUse?: TablebaseUse;
  workerUrl?: string | URL;
}

interface Member {
  thread: ThreadHandle;
  isWarm: boolean;
  /** What the thread was last given. */
  applied?: PoolSettings;
}

export class ThreadPool {
  private readonly signals = new Signals();
  private members: Member[] = [];
  private needsClearing = true;
  private hasOldTable = false;
  private generation = 0;
  /** Every thread meets a bad table for itself. */
  private readonly tablebaseWarnings = new Set<string>();

  constructor(
    public settings: PoolSettings,
    private readonly onWarning: (message: string) => void,
  ) {}

  update(changes: Partial<PoolSettings>): void {
    if (changes.table && this.members.length > 0) this.hasOldTable = true;
    // The table keeps static scores, which another network would not agree with.
    if (changes.table || "network" in changes) this.needsClearing = true;
    const before = this.settings;
    this.settings = { ...before, ...changes };
    // It also keeps what the tablebase has said.
    const { tablebase, tablebaseUse } = this.settings;
    const hasNewRule = tablebaseUse?.fiftyMoveRule !== before.tablebaseUse?.fiftyMoveRule;
    if (tablebase !== before.tablebase || (tablebase && hasNewRule)) this.needsClearing = true;
    if (tablebase !== before.tablebase) this.tablebaseWarnings.clear();
  }

  forgetGames(): void {
    this.needsClearing = true;
  }

  /** Starts missing threads, replacing any that died, and brings them all up to date. */
  async prepare({ warm }: { warm: boolean }): Promise<void> {
    const { threads, workerUrl } = this.settings;
    this.members = this.members.filter((member) => member.thread.isAlive);
    // A thread can give its room back only by ending.
    const kept = this.hasSpareRoom() ? 0 : threads;
    await Promise.all(this.members.splice(kept).map((member) => member.thread.close()));
    while (this.members.length < threads) {
      const thread = new ThreadHandle(workerUrl, (error) => this.onWarning(error.message));
      thread.onWarning = (message) => this.warnOnce(message);
      this.members.push({ thread, isWarm: false });
    }
    await Promise.all(this.members.map((member, index) => this.prepareMember(member, index, warm)));
    if (this.hasOldTable) releaseOldTables();
    this.hasOldTable = false;
    if (this.needsClearing) this.generation = 0;
    this.needsClearing = false;
  }

  /** The thread that reports, decides when to stop, and does odd jobs. Call `prepare` first. */
  get leader(): ThreadHandle {
    return this.members[0].thread;
  }

  /** Orders that are given from now on hold for the next search. */
  resetOrders(isPondering: boolean): void {
    this.signals.reset(isPondering);
  }

  order(order: Order): void {
    this.signals[order]();
    if (!this.signals.isShared) this.members[0]?.thread.order(order);
  }

  /** Lazy SMP: helpers search the same root, and help only through the table. Rejects if any dies. */
  async search(request: Task, onEvent?: (event: ThreadEvent) => void): Promise<SearchProgress> {
    const task = {
      ...request,
      tablebase: this.settings.tablebaseUse,
      generation: ++this.generation,
    };
    const helperTask = { ...task, depth: MAX_DEPTH, time: undefined, mate: undefined };
    const threads = this.members.length;
    if (onEvent) this.leader.onEvent = onEvent;
    const searches = this.members.map(({ thread }, index) =>
      thread.run(
        "search",
        index === 0 ? task : helperTask,
        { index, threads },
        this.signals.buffer,
        index === 0 && onEvent !== undefined,
      ),
    );
    try {
      return (await Promise.all(searches))[0];
    } finally {
      this.signals.stop();
      await Promise.allSettled(searches);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.members.splice(0).map((member) => member.thread.close()));
  }

  private hasSpareRoom(): boolean {
    const applied = this.members[0]?.applied;
    return applied !== undefined && roomTaken(applied.table) > roomTaken(this.settings.table);
  }

  private warnOnce(message: string): void {
    if (this.tablebaseWarnings.has(message)) return;
    this.tablebaseWarnings.add(message);
    this.onWarning(message);
  }

  private async prepareMember(member: Member, index: number, warm: boolean): Promise<void> {
    const { thread, applied } = member;
    const { threads, table, network, parameters, tablebase } = this.settings;
    const jobs: Promise<void>[] = [];
    if (!applied || applied.network !== network) jobs.push(thread.run("useNetwork", network));
    if (parameters && applied?.parameters !== parameters)
      jobs.push(thread.run("useParameters", parameters));
    if (applied?.table !== table) jobs.push(thread.run("useTable", table));
    if (this.hasOldTable) jobs.push(thread.run("releaseOldTables"));
    if (applied?.tablebase !== tablebase) jobs.push(thread.run("useTablebase", tablebase));
    if (warm && !member.isWarm) jobs.push(thread.run("warmUp"));
    // Clearing also makes the system hand over a new table's pages before a clock is running.
    if (this.needsClearing)
      jobs.push(thread.run("clearTable", index, threads), thread.run("forgetGames"));
    member.applied = this.settings;
    member.isWarm ||= warm;
    await Promise.all(jobs);
  }
}
