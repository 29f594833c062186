import type { Log } from "./db/database.js";
import type { Metrics } from "./metrics.js";
import type { Claim } from "./queue/queue.js";

const REUSE = { stored: "a stored result", shared: "another job's search" };

/** Tells the operator what becomes of each job: in the log by its id, and in the metrics. */
export class Recorder {
  constructor(
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  started({ id, attempts, waited }: Claim): void {
    if (attempts > 1) this.metrics.retries.inc();
    else this.metrics.waiting.observe(waited);
    this.note(id, `started attempt ${attempts}, ${waited.toFixed(2)} s after it was submitted`);
  }

  done(id: string, seconds: number): void {
    this.metrics.searching.observe(seconds);
    this.metrics.outcomes.inc({ outcome: "done" });
    this.note(id, `done in ${seconds.toFixed(2)} s`);
  }

  reused(id: string, source: keyof typeof REUSE): void {
    this.metrics.hits.inc({ source });
    this.metrics.outcomes.inc({ outcome: "done" });
    this.note(id, `done by ${REUSE[source]}`);
  }

  failed(id: string, reason: string, isFinal: boolean): void {
    if (isFinal) this.metrics.outcomes.inc({ outcome: "failed" });
    this.note(id, `failed${isFinal ? "" : ", and will be tried again"}: ${reason}`);
  }

  cancelled(id: string): void {
    this.metrics.outcomes.inc({ outcome: "cancelled" });
    this.note(id, "cancelled");
  }

  handedBack(id: string): void {
    this.note(id, "handed back");
  }

  private note(id: string, event: string): void {
    this.log(`Job ${id} ${event}`);
    this.metrics.publishSoon();
  }
}
