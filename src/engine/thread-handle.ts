import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { messageOf } from "../board/errors.js";
import type { Jobs, ThreadEvent, ThreadMessage } from "./search-thread.js";
import type { Signals } from "./signals.js";

/** Set by the build of the single executable, which has no files beside it. */
declare const EMBEDDED_SEARCH_THREAD: string | undefined;

/** A search makes little garbage, and V8 would otherwise let room for it grow to 48 MB. */
const LIMITS = { maxYoungGenerationSizeMb: 3 };

export class ThreadDeath extends Error {}

function startWorker(signals: Signals): Worker {
  // The host program's own flags, such as loaders, are no business of the search.
  const options = { workerData: { signals: signals.buffer }, execArgv: [], resourceLimits: LIMITS };
  if (typeof EMBEDDED_SEARCH_THREAD === "string") {
    return new Worker(EMBEDDED_SEARCH_THREAD, { ...options, eval: true });
  }
  return new Worker(createRequire(import.meta.url).resolve("#dist/search-thread.cjs"), options);
}

/** The main thread's end of one search thread. It keeps the process alive only while it has work. */
export class ThreadHandle {
  onEvent: (event: ThreadEvent) => void = () => {};
  private death: Error | undefined;
  private readonly worker: Worker;
  private readonly waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];

  constructor(signals: Signals, onDeath: (error: Error) => void) {
    const die = (cause: string) => {
      if (this.death) return;
      const error = new ThreadDeath(`A search thread died and will be replaced: ${cause}`);
      this.fail(error);
      onDeath(error);
    };
    this.worker = startWorker(signals)
      .on("message", (message: ThreadMessage) => this.receive(message))
      .on("error", (error) => die(messageOf(error)))
      .on("exit", (code) => die(`it exited with code ${code}`));
    this.worker.unref();
  }

  get isAlive(): boolean {
    return this.death === undefined;
  }

  run<Job extends keyof Jobs>(
    job: Job,
    ...args: Parameters<Jobs[Job]>
  ): Promise<ReturnType<Jobs[Job]>> {
    if (this.death) return Promise.reject(this.death);
    this.worker.ref();
    this.worker.postMessage({ job, args });
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve: resolve as (result: unknown) => void, reject });
    });
  }

  async close(): Promise<void> {
    this.fail(new Error("The search thread was closed"));
    await this.worker.terminate();
  }

  private receive(message: ThreadMessage): void {
    if (this.death) return;
    if (message.type !== "done") {
      this.onEvent(message);
      return;
    }
    this.waiting.shift()?.resolve(message.result);
    if (this.waiting.length === 0) this.worker.unref();
  }

  private fail(error: Error): void {
    this.death ??= error;
    for (const { reject } of this.waiting.splice(0)) reject(error);
  }
}
