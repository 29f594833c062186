// The job queue. Every statement is atomic by itself, so none holds a transaction open.
import type { JobEvent, JobRequest, Progress, ResultLine, ReviewedGame } from "../api-types.js";
import type { Database } from "../db/database.js";
import { CHANNEL, ENDED, isTwinOf, leaseUntil, RELEASED, WORK } from "../db/routines.js";
import type { Recorder } from "../recorder.js";
import { News } from "./news.js";
import { STATUS_COLUMNS, type StatusRow, toStatus } from "./status.js";
import { type Terms, TIERS } from "./terms.js";

export const LEASE_MS = 10_000;
export const MAX_ATTEMPTS = 5;

export interface NewJob extends Terms {
  id: string;
  /** Lanes take turns. */
  lane: string;
  batch?: string;
}

/** What a request with an `Idempotency-Key` made: `id` is a job's or a batch's. */
export interface Receipt {
  key: string;
  digest: string;
  id: string;
}

/** A worker's hold on a job. Once the job is claimed again, the old lease can change nothing. */
export interface Claim {
  id: string;
  lease: string;
  attempts: number;
  tier: number;
  request: JobRequest;
  /** Seconds since it was submitted. */
  waited: number;
}

export interface Finding {
  result: ResultLine[] | ReviewedGame;
  /** The time spent, without pauses. */
  seconds: number;
  /** It answers jobs that ask for no more than this time, or no more than this depth. */
  covers: { seconds: number; depth: number };
}

export interface QueueFigures {
  queued: number;
  running: number;
  oldest_queued_seconds: number | null;
}

export interface QueueOptions {
  /** Only results that were found under this name are reused. */
  engine: string;
  recorder: Recorder;
  leaseMs?: number;
}

export class Queue {
  readonly leaseMs: number;
  private readonly engine: string;
  private readonly recorder: Recorder;

  private constructor(
    readonly database: Database,
    readonly news: News,
    { engine, recorder, leaseMs = LEASE_MS }: QueueOptions,
  ) {
    this.engine = engine;
    this.recorder = recorder;
    this.leaseMs = leaseMs;
  }

  static async open(database: Database, options: QueueOptions): Promise<Queue> {
    return new Queue(database, await News.open(database), options);
  }

  /** Stores jobs in the order given, all or none: none if a receipt's key is taken. */
  async add(jobs: NewJob[], receipts: Receipt[] = []): Promise<void> {
    const batches = [...new Set(jobs.flatMap(({ batch }) => batch ?? []))];
    const params = [JSON.stringify(jobs), this.engine];
    const answered = await (batches.length + receipts.length === 0
      ? this.database.call<{ id: string }>("tabiya_submit", params)
      : this.database.query<{ id: string }>(
          `with batches as (insert into tabiya_batches (id) select unnest($3::uuid[])),
          receipts as (
            insert into tabiya_receipts select * from jsonb_populate_recordset(null::tabiya_receipts, $4::text::jsonb)
          ) select id from tabiya_submit($1::text::jsonb, $2)`,
          [...params, batches, JSON.stringify(receipts)],
        ));
    for (const { id } of answered) this.recorder.reused(id, "stored");
    if (answered.length < jobs.length) this.news.echo(WORK);
  }

  async receiptFor(key: string): Promise<Receipt | undefined> {
    const [receipt] = await this.database.query<Receipt>(
      "select $1::text as key, replace(digest::text, '-', '') as digest, id from tabiya_receipts where key = $1::uuid",
      [key],
    );
    return receipt;
  }

  /** Takes the job whose turn it is in one of `tiers`: one that waits, or whose worker has gone silent. */
  async claim(tiers = TIERS): Promise<Claim | undefined> {
    for (;;) {
      const [claim] = await this.database.call<Claim>("tabiya_claim", [
        tiers,
        this.engine,
        this.leaseMs,
      ]);
      if (!claim) return undefined;
      if (claim.lease) {
        if (claim.attempts <= MAX_ATTEMPTS) this.recorder.started(claim);
        return claim;
      }
      this.recorder.reused(claim.id, "stored");
      this.news.echo(claim.id + ENDED);
    }
  }

  /** Extends a lease, and publishes any progress. False if the lease is lost. */
  async renew(claim: Claim, progress?: Progress): Promise<boolean> {
    const id = await this.change(
      claim,
      `lease_until = ${leaseUntil("$3")}, progress = coalesce($4::text::jsonb, progress)`,
      "{id}",
      [this.leaseMs, progress ? JSON.stringify(progress) : null],
    );
    return id !== undefined;
  }

  async finish({ lease }: Claim, { result, seconds, covers }: Finding): Promise<boolean> {
    const args = [lease, JSON.stringify(result), this.engine, covers.seconds, covers.depth];
    const ended = await this.underLease(lease, () =>
      this.database.call<{ id: string; is_shared: boolean }>("tabiya_finish", args),
    );
    for (const { id, is_shared } of ended) {
      if (is_shared) this.recorder.reused(id, "shared");
      else this.recorder.done(id, seconds);
      this.news.echo(id + ENDED);
    }
    return ended.length > 0;
  }

  /** Queues the job again, unless it has had all its attempts. */
  async fail(claim: Claim, reason: string): Promise<boolean> {
    const isFinal = claim.attempts >= MAX_ATTEMPTS;
    const state = isFinal ? "state = 'failed', finished_at = now()" : "state = 'queued'";
    const topic = isFinal ? `{id}${ENDED}` : WORK;
    const id = await this.change(claim, `${state}, error = $3, ${RELEASED}`, topic, [reason]);
    if (id) this.recorder.failed(id, reason, isFinal);
    return id !== undefined;
  }

  /** Gives a job up through no fault of its own, so the attempt does not count. */
  async handBack(claim: Claim): Promise<boolean> {
    const changes = `state = 'queued', attempts = attempts - 1, ${RELEASED}`;
    const id = await this.change(claim, changes, WORK, []);
    if (id) this.recorder.handedBack(id);
    return id !== undefined;
  }

  /** Returns how many of the jobs had not ended. */
  async cancel(ids: string[]): Promise<number> {
    const cancelled = await this.database.call<{ id: string; stopped_lease: string | null }>(
      "tabiya_cancel",
      [ids],
    );
    for (const { id, stopped_lease } of cancelled) {
      this.recorder.cancelled(id);
      this.news.echo(id + ENDED);
      if (stopped_lease) this.news.echo(stopped_lease + ENDED);
    }
    return cancelled.length;
  }

  async read(id: string): Promise<JobEvent | undefined> {
    const [job] = await this.database.query<StatusRow>(
      `select ${STATUS_COLUMNS} from tabiya_jobs where id = $1`,
      [id],
    );
    return job && toStatus(job);
  }

  /** Like `read`, with the progress of the job's search, or of the search that it shares. */
  async readWithProgress(id: string): Promise<JobEvent | undefined> {
    const [job] = await this.database.query<StatusRow & { progress: Progress | null }>(
      `select ${STATUS_COLUMNS}, case when state = 'queued' and may_reuse then (
        select twin.progress from tabiya_jobs twin where ${isTwinOf("job")} and twin.lease is not null limit 1
      ) else progress end as progress
      from tabiya_jobs job where id = $1`,
      [id],
    );
    return job && { ...toStatus(job), ...(job.progress && { progress: job.progress }) };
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

  /**
   * Changes the job that holds a lease, announces `topic`, and returns the job's id, for which `{id}`
   * stands. `changes` is SQL from this file: everything from outside is in `params`, from `$3` on.
   */
  private async change(
    { lease }: Claim,
    changes: string,
    topic: string,
    params: unknown[],
  ): Promise<string | undefined> {
    const [changed] = await this.underLease(lease, () =>
      this.database.query<{ id: string }>(
        `with changed as (update tabiya_jobs set ${changes} where lease = $1 returning id)
      select id, pg_notify('${CHANNEL}', replace($2, '{id}', id::text)) from changed`,
        [lease, topic, ...params],
      ),
    );
    if (changed) this.news.echo(topic.replace("{id}", changed.id));
    return changed?.id;
  }

  /**
   * Writes to the job that holds a lease, and gives no rows only if none holds it. A
   * cancellation can pass the lease to a twin in mid-statement, which then finds it on neither.
   */
  private async underLease<Row>(lease: string, write: () => Promise<Row[]>): Promise<Row[]> {
    for (;;) {
      const rows = await write();
      if (rows.length > 0) return rows;
      const holders = await this.database.query("select from tabiya_jobs where lease = $1", [
        lease,
      ]);
      if (holders.length === 0) return [];
    }
  }
}
