// The job queue. Every statement is atomic by itself, so none holds a transaction open.
import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import type { AnalysisJob, JobEvent, ResultLine } from "./api-types.js";
import type { Database } from "./db/database.js";

export const LEASE_MS = 10_000;
export const MAX_ATTEMPTS = 5;

/** A worker's hold on a job. Once the job is claimed again, the old lease can change nothing. */
export interface Claim {
  id: string;
  lease: string;
  attempts: number;
  request: AnalysisJob;
}

export interface QueueFigures {
  queued: number;
  running: number;
  oldest_queued_seconds: number | null;
}

interface JobRow {
  state: "queued" | "running" | "done" | "failed" | "cancelled";
  progress: ResultLine[] | null;
  result: ResultLine[];
  error: string;
}

const CHANNEL = "tabiya";
/** The notification for new work. The others are a job's id, alone or followed by `ENDED`. */
const WORK = "work";
const ENDED = " ended";
const PRUNE_BATCH = 5000;

const LEASE_UNTIL = "now() + $3::integer * interval '1 millisecond'";
const HELD = "id = $1 and lease = $2 and state = 'running'";
const RELEASED = "lease = null, lease_until = null, progress = null";

export class Queue {
  private readonly notifications = new EventEmitter().setMaxListeners(0);

  private constructor(
    private readonly database: Database,
    readonly leaseMs: number,
  ) {}

  static async open(database: Database, leaseMs = LEASE_MS): Promise<Queue> {
    const queue = new Queue(database, leaseMs);
    await database.listen(CHANNEL, (payload) => queue.notifications.emit(`:${payload}`));
    return queue;
  }

  // Each of these returns a function that unsubscribes.
  onWork(listener: () => void): () => void {
    return this.subscribe(WORK, listener);
  }

  onProgress(id: string, listener: () => void): () => void {
    return this.subscribe(id, listener);
  }

  onEnded(id: string, listener: () => void): () => void {
    return this.subscribe(id + ENDED, listener);
  }

  /** Stores jobs in the order given, all or none, and returns their ids. */
  async add(requests: AnalysisJob[]): Promise<string[]> {
    const jobs = requests.map((request) => ({ id: randomUUID(), request }));
    await this.database.query(
      `with added as (
        insert into tabiya_jobs (id, request)
        select (job->>'id')::uuid, job->'request' from jsonb_array_elements($1::text::jsonb) as job
      ) select pg_notify('${CHANNEL}', '${WORK}')`,
      [JSON.stringify(jobs)],
    );
    return jobs.map(({ id }) => id);
  }

  /** Takes the oldest job that is waiting, or whose worker has gone silent. */
  async claim(): Promise<Claim | undefined> {
    const [claim] = await this.database.query<Claim>(
      `update tabiya_jobs
      set state = 'running', attempts = attempts + 1, progress = null,
        lease = $1, lease_until = now() + $2::integer * interval '1 millisecond'
      where id = (
        select id from tabiya_jobs
        where finished_at is null and (lease_until is null or lease_until < now())
        order by seq limit 1 for update skip locked
      ) returning id, lease, attempts, request`,
      [randomUUID(), this.leaseMs],
    );
    return claim;
  }

  /** Extends a lease, and publishes any progress. False if the lease is lost. */
  renew({ id, lease }: Claim, progress?: ResultLine[]): Promise<boolean> {
    const changes = `lease_until = ${LEASE_UNTIL}, progress = coalesce($4::text::jsonb, progress)`;
    return this.change(changes, HELD, id, [
      id,
      lease,
      this.leaseMs,
      progress ? JSON.stringify(progress) : null,
    ]);
  }

  finish({ id, lease }: Claim, result: ResultLine[]): Promise<boolean> {
    const changes = `state = 'done', result = $3::text::jsonb, error = null, finished_at = now(), ${RELEASED}`;
    return this.change(changes, HELD, id + ENDED, [id, lease, JSON.stringify(result)]);
  }

  /** Queues the job again, unless it has had all its attempts. */
  fail({ id, lease, attempts }: Claim, reason: string): Promise<boolean> {
    const isFinal = attempts >= MAX_ATTEMPTS;
    const state = isFinal ? "state = 'failed', finished_at = now()" : "state = 'queued'";
    return this.change(`${state}, error = $3, ${RELEASED}`, HELD, isFinal ? id + ENDED : WORK, [
      id,
      lease,
      reason,
    ]);
  }

  /** Gives a job up through no fault of its own, so the attempt does not count. */
  handBack({ id, lease }: Claim): Promise<boolean> {
    return this.change(`state = 'queued', attempts = attempts - 1, ${RELEASED}`, HELD, WORK, [
      id,
      lease,
    ]);
  }

  cancel(id: string): Promise<boolean> {
    const changes = `state = 'cancelled', finished_at = now(), ${RELEASED}`;
    return this.change(changes, "id = $1 and finished_at is null", id + ENDED, [id]);
  }

  async read(id: string): Promise<JobEvent | undefined> {
    const [job] = await this.database.query<JobRow>(
      "select state, progress, result, error from tabiya_jobs where id = $1",
      [id],
    );
    if (!job) return undefined;
    if (job.state === "done") return { status: "done", result: job.result };
    if (job.state === "failed") return { status: "failed", error: job.error };
    if (job.state === "cancelled") return { status: "cancelled" };
    return job.progress ? { status: "pending", progress: job.progress } : { status: "pending" };
  }

  async figures(): Promise<QueueFigures> {
    const [figures] = await this.database.query<QueueFigures>(
      `select count(*) filter (where state = 'queued')::integer as queued,
        count(*) filter (where state = 'running')::integer as running,
        extract(epoch from now() - min(created_at) filter (where state = 'queued'))::float8 as oldest_queued_seconds
      from tabiya_jobs where finished_at is null`,
    );
    return figures;
  }

  async ping(): Promise<void> {
    await this.database.query("select 1");
  }

  /** Removes jobs that ended more than `days` ago, in batches that hold no lock for long. */
  async prune(days: number): Promise<number> {
    let total = 0;
    for (let removed = PRUNE_BATCH; removed === PRUNE_BATCH; total += removed) {
      const rows = await this.database.query(
        `delete from tabiya_jobs where id in (
          select id from tabiya_jobs where finished_at < now() - $1::float8 * interval '1 day' limit ${PRUNE_BATCH}
        ) returning 1`,
        [days],
      );
      removed = rows.length;
    }
    return total;
  }

  /** `changes` and `condition` are SQL from this file. Everything from outside is in `params`. */
  private async change(
    changes: string,
    condition: string,
    notification: string,
    params: unknown[],
  ): Promise<boolean> {
    const rows = await this.database.query(
      `with changed as (update tabiya_jobs set ${changes} where ${condition} returning id)
      select pg_notify('${CHANNEL}', $${params.length + 1}) from changed`,
      [...params, notification],
    );
    return rows.length > 0;
  }

  private subscribe(payload: string, listener: () => void): () => void {
    this.notifications.on(`:${payload}`, listener);
    return () => this.notifications.off(`:${payload}`, listener);
  }
}
