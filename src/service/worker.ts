import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../board/errors.js";
import { Alarm } from "./alarm.js";
import type { Analyst } from "./analyst.js";
import type { ResultLine } from "./api-types.js";
import { DatabaseUnavailable, type Log } from "./db/database.js";
import { type Claim, MAX_ATTEMPTS, type Queue } from "./queue.js";

/** Nothing announces a lapsed lease, so an idle worker also looks this often. */
const IDLE_POLL_MS = 2000;
const PROGRESS_MS = 150;
const RETRY_MS = 500;
const RENEWALS_PER_LEASE = 4;

/** Takes jobs from the queue, one at a time, until stopped. */
export class Worker {
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;
  private lastFault = "";

  constructor(
    private readonly queue: Queue,
    private readonly analyst: Analyst,
    private readonly log: Log,
  ) {
    this.running = this.run();
  }

  /** Hands back the job in hand. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
    await this.analyst.close();
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    const alarm = new Alarm();
    const unsubscribe = this.queue.onWork(alarm.ring);
    let isPrepared = false;
    while (!signal.aborted) {
      try {
        if (!isPrepared) await this.analyst.prepare();
        isPrepared = true;
        const claim = await this.queue.claim();
        this.lastFault = "";
        if (claim) {
          isPrepared = false;
          await this.serve(claim);
        } else await alarm.sleep(Math.min(IDLE_POLL_MS, this.queue.leaseMs), signal);
      } catch (error) {
        this.report(error);
        await sleep(RETRY_MS);
      }
    }
    unsubscribe();
  }

  private async serve(claim: Claim): Promise<void> {
    const { queue } = this;
    if (claim.attempts > MAX_ATTEMPTS) {
      await queue.fail(
        claim,
        `Its worker stopped answering on the last of ${MAX_ATTEMPTS} attempts`,
      );
      return;
    }
    let record: () => Promise<boolean>;
    try {
      const result = await this.analyzeUnderLease(claim);
      record = () => (result ? queue.finish(claim, result) : queue.handBack(claim));
    } catch (error) {
      this.log(`Job ${claim.id} failed on attempt ${claim.attempts}: ${messageOf(error)}`);
      record = () => queue.fail(claim, messageOf(error));
    }
    await this.persist(record);
  }

  /** Undefined if the search was cut short: by a stop, a cancellation or the loss of the lease. */
  private async analyzeUnderLease(claim: Claim): Promise<ResultLine[] | undefined> {
    if (this.stopping.signal.aborted) return undefined;
    const interruption = new AbortController();
    const interrupt = () => interruption.abort();
    let news: (() => ResultLine[]) | undefined;
    let renewedAt = performance.now();
    let isRenewing = false;
    const timer = setInterval(async () => {
      const isDue = performance.now() - renewedAt > this.queue.leaseMs / RENEWALS_PER_LEASE;
      if (isRenewing || !(news || isDue)) return;
      const lines = news;
      news = undefined;
      isRenewing = true;
      try {
        if (!(await this.queue.renew(claim, lines?.()))) interrupt();
        renewedAt = performance.now();
      } catch (error) {
        // The search goes on: the lease may well outlast the outage.
        this.report(error);
      }
      isRenewing = false;
    }, PROGRESS_MS);
    const unsubscribe = this.queue.onEnded(claim.id, interrupt);
    this.stopping.signal.addEventListener("abort", interrupt);
    try {
      const result = await this.analyst.analyze(claim.request, interruption.signal, (lines) => {
        news = lines;
      });
      return interruption.signal.aborted ? undefined : result;
    } finally {
      clearInterval(timer);
      unsubscribe();
      this.stopping.signal.removeEventListener("abort", interrupt);
    }
  }

  /** Keeps a result through an outage. If we are stopping, the lease will lapse and another will redo it. */
  private async persist(record: () => Promise<unknown>): Promise<void> {
    for (;;) {
      try {
        await record();
        return;
      } catch (error) {
        if (!(error instanceof DatabaseUnavailable) || this.stopping.signal.aborted) throw error;
        this.report(error);
        await sleep(RETRY_MS);
      }
    }
  }

  /** An outage is logged once, not at every retry. */
  private report(error: unknown): void {
    if (messageOf(error) !== this.lastFault) this.log(messageOf(error));
    this.lastFault = messageOf(error);
  }
}
