import { platform } from "#platform";
import { source } from "#search-thread";
import { messageOf } from "../board/errors.js";
import type { Thread } from "../platform/platform.js";
import { VERSION } from "../version.js";
import type { FromThread, Jobs, ThreadEvent } from "./search-thread.js";
import type { Order } from "./signals.js";

const cannotStart = (cause: string) => new Error(`A search thread could not start: ${cause}`);

/** The main thread's end of one search thread. It keeps the process alive only while it has work. */
export class ThreadHandle {
  onEvent: (event: ThreadEvent) => void = () => {};
  onWarning: (message: string) => void = () => {};
  private hasStarted = false;
  private death: unknown;
  private readonly thread: Thread;
  private readonly waiting: { resolve(result: unknown): void; reject(reason: unknown): void }[] =
    [];

  /** A death rejects the jobs in hand. If there are none, `onIdleDeath` is told. */
  constructor(
    url: string | URL | undefined,
    private readonly onIdleDeath: (error: Error) => void,
  ) {
    const listener = {
      onMessage: (message: FromThread) => this.receive(message),
      onDeath: (cause: string) => this.die(cause),
    };
    try {
      this.thread = platform.startThread({ source, url }, listener);
    } catch (error) {
      throw cannotStart(messageOf(error));
    }
    // If this fails, so does every job behind it.
    this.run("checkVersion", VERSION).catch(() => {});
  }

  get isAlive(): boolean {
    return this.death === undefined;
  }

  run<Job extends keyof Jobs>(
    job: Job,
    ...args: Parameters<Jobs[Job]>
  ): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    if (this.death) return Promise.reject(this.death);
    return new Promise((resolve, reject) => {
      this.thread.post({ job, args });
      this.thread.keepAlive(true);
      this.waiting.push({ resolve, reject });
    });
  }

  /** Unlike a job, an order does not wait for the search to end. */
  order(order: Order): void {
    if (this.isAlive) this.thread.post({ order });
  }

  close(reason: unknown = new Error("The engine is closed")): Promise<void> {
    this.death ??= reason;
    for (const { reject } of this.waiting.splice(0)) reject(this.death);
    return this.thread.terminate();
  }

  private receive(message: FromThread): void {
    if (this.death) return;
    if (message?.type === "done") this.finishJob(message.result);
    else if (message?.type === "failed") this.die(message.cause);
    else if (message?.type === "warning") this.onWarning(message.text);
    else if (this.hasStarted) this.onEvent(message);
    else this.die("its file is not Tabiya's");
  }

  private finishJob(result: unknown): void {
    this.hasStarted = true;
    this.waiting.shift()?.resolve(result);
    if (this.waiting.length === 0) this.thread.keepAlive(false);
  }

  private die(cause: string): void {
    if (this.death) return;
    const wasIdle = this.waiting.length === 0;
    const error = this.hasStarted
      ? new Error(`A search thread died and will be replaced: ${cause}`)
      : cannotStart(cause);
    void this.close(error);
    if (wasIdle) this.onIdleDeath(error);
  }
}
