import { randomUUID } from "node:crypto";
import { setImmediate as breathe, setTimeout as sleep } from "node:timers/promises";
import { codeOf, SQLSTATE } from "../db/database.js";
import { digestOf } from "../digest.js";
import type { NewJob, Queue, Receipt } from "./queue.js";
import type { Terms } from "./terms.js";

export class QueueFull extends Error {}
export class KeyReused extends Error {}

export interface Sender {
  client: string;
  /** Stands for the request's `Idempotency-Key`. */
  key?: string;
}

interface Submission {
  jobs: NewJob[];
  receipt: Receipt | undefined;
  arrivedAt: number;
  resolve(): void;
  reject(error: unknown): void;
}

const MAX_GROUP = 256;
/** Counting the queue costs as much as it is long, so a count is trusted for a while. */
const RECOUNT_MS = 1000;
/** A refusal needs a fresh count. This pause between them lets a flood share one. */
const RECOUNT_WHEN_FULL_MS = 100;

/** Admits jobs. Those that arrive while one group is being stored share the next one's commit. */
export class Intake {
  private readonly singles: Submission[] = [];
  private readonly batches: Submission[] = [];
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
  submit(terms: Terms, { client, key }: Sender): Promise<string> {
    const id = randomUUID();
    const receipt = key ? { id, key, digest: digestOf(terms.request, terms.may_reuse) } : undefined;
    return this.admit(id, this.singles, [{ ...terms, id, lane: client }], receipt);
  }

  /** Resolves with the batch's id. It has a lane of its own, so its sender's single jobs pass it. */
  submitBatch(all: Terms[], { client, key }: Sender): Promise<string> {
    const id = randomUUID();
    const lane = `${client} in batches`;
    const jobs = all.map((terms) => ({ ...terms, id: randomUUID(), lane, batch: id }));
    const asked = all.map(({ request, may_reuse }) => [request, may_reuse]);
    const receipt = key ? { id, key, digest: digestOf(asked) } : undefined;
    return this.admit(id, this.batches, jobs, receipt);
  }

  private async admit(
    id: string,
    line: Submission[],
    jobs: NewJob[],
    receipt: Receipt | undefined,
  ): Promise<string> {
    const earlier = receipt && (await this.earlierId(receipt));
    if (earlier) return earlier;
    try {
      await new Promise<void>((resolve, reject) => {
        line.push({ jobs, receipt, arrivedAt: performance.now(), resolve, reject });
        if (!this.isStoring) void this.drain();
      });
      return id;
    } catch (error) {
      // A retry can overtake the request that it repeats.
      const winner = receipt && (await this.earlierId(receipt));
      if (winner) return winner;
      throw error;
    }
  }

  private async earlierId({ key, digest }: Receipt): Promise<string | undefined> {
    const earlier = await this.queue.receiptFor(key);
    if (earlier && earlier.digest !== digest)
      throw new KeyReused("That Idempotency-Key was used for another request");
    return earlier?.id;
  }

  private async drain(): Promise<void> {
    this.isStoring = true;
    while (this.singles.length + this.batches.length > 0) {
      // The embedded database works on this thread, so without a pause no other request could join.
      await breathe();
      await this.settle(this.singles.splice(0, MAX_GROUP));
      await this.settle(this.batches.splice(0, 1));
    }
    this.isStoring = false;
  }

  private async settle(group: Submission[]): Promise<void> {
    let admitted = group;
    try {
      admitted = await this.refuseOverflow(group);
      if (admitted.length === 0) return;
      const jobs = admitted.flatMap((submission) => submission.jobs);
      const receipts = admitted.flatMap(({ receipt }) => receipt ?? []);
      await this.queue.add(jobs, receipts);
      this.addedSinceCount += jobs.length;
      for (const { resolve } of admitted) resolve();
    } catch (error) {
      // A key that is taken must not fail the others.
      if (admitted.length > 1 && codeOf(error) === SQLSTATE.uniqueViolation) {
        for (const submission of admitted) await this.settle([submission]);
      } else for (const { reject } of admitted) reject(error);
    }
  }

  /** Returns the submissions that there is room for. */
  private async refuseOverflow(group: Submission[]): Promise<Submission[]> {
    if (this.needsRecount(group)) await this.recount();
    let room = this.room();
    return group.filter(({ jobs, reject }) => {
      if (jobs.length > room) {
        reject(new QueueFull(this.describeLack(room)));
        return false;
      }
      room -= jobs.length;
      return true;
    });
  }

  private describeLack(room: number): string {
    return room === 0
      ? `The queue is full, with ${this.maxLength} jobs waiting`
      : `The queue has room for only ${room} more jobs`;
  }

  private room(): number {
    return Math.max(0, this.maxLength - this.counted - this.addedSinceCount);
  }

  private needsRecount(group: Submission[]): boolean {
    const wanted = group.reduce((sum, { jobs }) => sum + jobs.length, 0);
    if (wanted === 0) return false;
    if (wanted <= this.room()) return performance.now() - this.countedAt > RECOUNT_MS;
    return this.addedSinceCount > 0 || group.some(({ arrivedAt }) => arrivedAt > this.countedAt);
  }

  private async recount(): Promise<void> {
    const pause = this.countedAt + RECOUNT_WHEN_FULL_MS - performance.now();
    if (this.counted >= this.maxLength && pause > 0) await sleep(pause);
    const startedAt = performance.now();
    this.counted = (await this.queue.figures()).queued;
    this.addedSinceCount = 0;
    this.countedAt = startedAt;
  }
}
