// A batch is its jobs, in the order that they were given. It is stored and removed whole.
import type { BatchStatus, JobStatus } from "../api-types.js";
import type { Database } from "../db/database.js";
import { STATUS_COLUMNS, type StatusRow, toStatus } from "./status.js";

export async function batchStatus(
  database: Database,
  id: string,
): Promise<BatchStatus | undefined> {
  const [counts] = await database.query<Omit<BatchStatus, "status">>(
    `select count(*)::integer as total,
      count(*) filter (where finished_at is null)::integer as pending,
      count(*) filter (where state = 'done')::integer as done,
      count(*) filter (where state = 'failed')::integer as failed,
      count(*) filter (where state = 'cancelled')::integer as cancelled
    from tabiya_jobs where batch = $1`,
    [id],
  );
  const status = (["pending", "cancelled", "failed", "done"] as const).find((name) => counts[name]);
  return status && { status, ...counts };
}

export async function batchJobIds(database: Database, id: string): Promise<string[]> {
  const jobs = await database.query<{ id: string }>(
    "select id from tabiya_jobs where batch = $1 order by seq",
    [id],
  );
  return jobs.map((job) => job.id);
}

export async function batchResults(
  database: Database,
  id: string,
  { offset = 0, limit }: { offset?: number; limit?: number } = {},
): Promise<({ id: string } & JobStatus)[]> {
  const jobs = await database.query<StatusRow & { id: string }>(
    `select id, ${STATUS_COLUMNS} from tabiya_jobs where batch = $1 order by seq offset $2 limit $3`,
    [id, offset, limit ?? null],
  );
  return jobs.map((job) => ({ id: job.id, ...toStatus(job) }));
}
