import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../board/errors.js";
import { Alarm } from "../alarm.js";
import type { Log } from "../db/database.js";
import { type Claim, MAX_ATTEMPTS, type Queue } from "../queue/queue.js";
import type { Analyst } from "./analyst.js";
import { AnalystPool } from "./analyst-pool.js";
import { Attempt } from "./attempt.js";
import { Timeshare } from "./timeshare.js";

/** Nothing announces a lapsed lease, so an idle worker also looks this often. */
const IDLE_POLL_MS = 2000;
const POLL_WITHOUT_NEWS_MS = 200;
/** With every core in use, it leaves new work this long to processes that have one free. */
const COURTESY_MS = 300;
const RETRY_MS = 500;

/** Takes jobs from the queue until stopped. It searches `cores` of them at once, and may hold more. */
export class Worker {
  private readonly stopping = new AbortController();
  private readonly timeshare: Timeshare;
  private readonly analysts: AnalystPool;
  private readonly jobs = new Set<Promise<void>>();
  private readonly workOrVacancy = new Alarm();
  private readonly vacancy = new Alarm();
  private readonly running: Promise<void>;
  private lastFault = "";

  constructor(
    private readonly queue: Queue,
    cores: number,
    hire: () => Analyst,
    private readonly log: Log,
  ) {
    setMaxListeners(0, this.stopping.signal);
    this.timeshare = new Timeshare(cores, this.workOrVacancy.ring);
    this.analysts = new AnalystPool(cores, hire);
    this.running = this.run();
  }

  /** Hands back the jobs in hand. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
    await Promise.all(this.jobs);
    await this.analysts.close();
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    const { queue, timeshare } = this;
    const unsubscribe = queue.news.onWork(this.workOrVacancy.ring);
    while (!signal.aborted) {
      try {
        await this.analysts.closeSpares();
        const tiers = timeshare.openTiers();
        const claim = tiers.length > 0 ? await queue.claim(tiers) : undefined;
        this.lastFault = "";
        if (claim) this.begin(claim);
        else await this.workOrVacancy.sleep(this.pollMs(), signal);
        if (timeshare.isBusy) await this.vacancy.sleep(COURTESY_MS, signal);
        this.vacancy.silence();
      } catch (error) {
        this.report(error);
        await sleep(RETRY_MS);
      }
    }
    unsubscribe();
  }

  private pollMs(): number {
    const { news, leaseMs } = this.queue;
    return news.isLive ? Math.min(IDLE_POLL_MS, leaseMs) : POLL_WITHOUT_NEWS_MS;
  }

  private begin(claim: Claim): void {
    const report = (error: unknown) => this.report(error, claim.id);
    const job = this.serve(claim, report)
      .catch(report)
      .finally(() => {
        this.jobs.delete(job);
        this.vacancy.ring();
        this.workOrVacancy.ring();
      });
    this.jobs.add(job);
  }

  private async serve(claim: Claim, report: (error: unknown) => void): Promise<void> {
    if (claim.attempts > MAX_ATTEMPTS) {
      const reason = `Its worker stopped answering on the last of ${MAX_ATTEMPTS} attempts`;
      await this.queue.fail(claim, reason);
      return;
    }
    const analyst = this.analysts.take();
    const leave = this.timeshare.admit(claim.tier, analyst);
    try {
      if (claim.tier > 0) this.analysts.keepOneReady();
      await new Attempt(this.queue, claim, this.stopping.signal, report).run(analyst);
    } finally {
      leave();
      this.analysts.giveBack(analyst);
    }
  }

  /** An outage is logged once, not at every retry. */
  private report(error: unknown, id?: string): void {
    const fault = messageOf(error);
    if (fault !== this.lastFault) this.log(id ? `Job ${id}: ${fault}` : fault);
    this.lastFault = fault;
  }
}
