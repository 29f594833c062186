// One try at a job: from its claim to the write that ends the lease.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../board/errors.js";
import type { Progress } from "../api-types.js";
import { DatabaseUnavailable } from "../db/database.js";
import type { Claim, Finding, Queue } from "../queue/queue.js";
import type { Analyst } from "./analyst.js";

const PROGRESS_MS = 150;
const RETRY_MS = 500;
const RENEWALS_PER_LEASE = 4;

export class Attempt {
  private readonly interruption = new AbortController();
  private news: (() => Progress) | undefined;
  private renewedAt = performance.now();
  private isRenewing = false;

  constructor(
    private readonly queue: Queue,
    private readonly claim: Claim,
    private readonly stopping: AbortSignal,
    private readonly report: (error: unknown) => void,
  ) {}

  async run(analyst: Analyst): Promise<void> {
    const { queue, claim } = this;
    let record: () => Promise<boolean>;
    try {
      const finding = await this.analyzeUnderLease(analyst);
      record = () => (finding ? queue.finish(claim, finding) : queue.handBack(claim));
    } catch (error) {
      record = () => queue.fail(claim, messageOf(error));
    }
    await this.persist(record);
  }

  /** Undefined if the search was cut short: by a stop, a cancellation or the loss of the lease. */
  private async analyzeUnderLease(analyst: Analyst): Promise<Finding | undefined> {
    if (this.stopping.aborted) return undefined;
    const { signal } = this.interruption;
    const interrupt = () => this.interruption.abort();
    const timer = setInterval(() => this.renewIfDue(), PROGRESS_MS);
    const unsubscribe = this.queue.news.onEnded(this.claim.lease, interrupt);
    this.stopping.addEventListener("abort", interrupt);
    try {
      const finding = await analyst.analyze(this.claim.request, signal, (describe) => {
        this.news = describe;
      });
      return signal.aborted ? undefined : finding;
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      clearInterval(timer);
      unsubscribe();
      this.stopping.removeEventListener("abort", interrupt);
    }
  }

  private async renewIfDue(): Promise<void> {
    const { news, queue } = this;
    const isDue = performance.now() - this.renewedAt > queue.leaseMs / RENEWALS_PER_LEASE;
    if (this.isRenewing || !(news || isDue)) return;
    this.news = undefined;
    this.isRenewing = true;
    try {
      if (!(await queue.renew(this.claim, news?.()))) this.interruption.abort();
      this.renewedAt = performance.now();
    } catch (error) {
      // The search goes on: the lease may well outlast the outage.
      this.report(error);
    }
    this.isRenewing = false;
  }

  /** Keeps a result through an outage. If we are stopping, the lease will lapse and another will redo it. */
  private async persist(record: () => Promise<unknown>): Promise<void> {
    for (;;) {
      try {
        await record();
        return;
      } catch (error) {
        if (!(error instanceof DatabaseUnavailable) || this.stopping.aborted) throw error;
        this.report(error);
        await sleep(RETRY_MS);
      }
    }
  }
}
