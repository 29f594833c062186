import type { AnalysisJob } from "./api-types.js";
import type { Queue } from "./queue.js";

export class QueueFull extends Error {}

interface Submission {
  request: AnalysisJob;
  resolve(id: string): void;
  reject(error: unknown): void;
}

const MAX_BATCH = 256;
/** Counting the queue costs as much as it is long, so a count is trusted for a while. */
const RECOUNT_MS = 1000;
const RECOUNT_WHEN_FULL_MS = 100;

/** Admits jobs. Those that arrive while one batch is being stored share the next one's commit. */
export class Intake {
  private readonly waiting: Submission[] = [];
  private isStoring = false;
  private counted = 0;
  /** Workers may have taken any of these already, so they prove nothing about a full queue. */
  private addedSinceCount = 0;
  private countedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly queue: Queue,
    private readonly maxLength: number,
  ) {}

  /** Resolves with the job's id once it is stored. */
  submit(request: AnalysisJob): Promise<string> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ request, resolve, reject });
      if (!this.isStoring) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.isStoring = true;
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, MAX_BATCH);
      await this.store(batch).catch((error) => {
        for (const { reject } of batch) reject(error);
      });
    }
    this.isStoring = false;
  }

  private async store(batch: Submission[]): Promise<void> {
    if (this.needsRecount(batch.length)) {
      this.counted = (await this.queue.figures()).queued;
      this.addedSinceCount = 0;
      this.countedAt = performance.now();
    }
    for (const { reject } of batch.splice(this.room())) {
      reject(new QueueFull(`The queue is full, with ${this.maxLength} jobs waiting`));
    }
    if (batch.length === 0) return;
    const ids = await this.queue.add(batch.map(({ request }) => request));
    this.addedSinceCount += ids.length;
    for (const [index, { resolve }] of batch.entries()) resolve(ids[index]);
  }

  private room(): number {
    return Math.max(0, this.maxLength - this.counted - this.addedSinceCount);
  }

  private needsRecount(wanted: number): boolean {
    const age = performance.now() - this.countedAt;
    if (wanted <= this.room()) return age > RECOUNT_MS;
    return this.counted < this.maxLength || age > RECOUNT_WHEN_FULL_MS;
  }
}
