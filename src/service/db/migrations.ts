/** Migration n is the nth list. A released one never changes: add another. */
export const MIGRATIONS: string[][] = [
  [
    `create table tabiya_jobs (
      id uuid primary key,
      seq bigint generated always as identity,
      request jsonb not null,
      state text not null default 'queued'
        check (state in ('queued', 'running', 'done', 'failed', 'cancelled')),
      attempts integer not null default 0,
      lease uuid,
      lease_until timestamptz,
      progress jsonb,
      result jsonb,
      error text,
      created_at timestamptz not null default now(),
      finished_at timestamptz
    )`,
    // Partial, so that claiming costs the same however many jobs have finished.
    "create index tabiya_jobs_open on tabiya_jobs (seq) where finished_at is null",
    "create index tabiya_jobs_finished on tabiya_jobs (finished_at) where finished_at is not null",
    // By default a large table is vacuumed rarely, and claims would wade through dead entries.
    "alter table tabiya_jobs set (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 20000)",
  ],
  [
    // With these defaults, no finished row is rewritten.
    `alter table tabiya_jobs
      add lane text not null default '',
      add tier smallint not null default 3,
      add turn float8 not null default 0,
      add subject uuid,
      add lines smallint,
      add seconds float8,
      add depth smallint,
      add may_reuse boolean not null default false,
      add is_parked boolean not null default false,
      add engine text,
      add found_seconds float8,
      add found_depth smallint,
      add batch uuid`,
    `update tabiya_jobs job set tier = old.tier, turn = old.turn from (
      select id, its_tier as tier, sum(cost) over (partition by its_tier order by seq) as turn
      from tabiya_jobs,
        coalesce((request->>'time_limit')::float8, 60) as cost,
        cast((cost > 1)::integer + (cost > 10)::integer + (cost > 100)::integer as smallint) as its_tier
      where finished_at is null
    ) old where job.id = old.id`,
    // No query's conditions fit two of these, so stale statistics cannot make it pick the wrong one.
    "drop index tabiya_jobs_open",
    "create index tabiya_jobs_turns on tabiya_jobs (tier, turn, seq) where finished_at is null and not is_parked",
    "create index tabiya_jobs_lanes on tabiya_jobs (lane, tier, turn) where finished_at is null",
    "create index tabiya_jobs_leases on tabiya_jobs (lease) where lease is not null",
    "create index tabiya_jobs_twins on tabiya_jobs (subject, is_parked) where state in ('queued', 'running') and subject is not null",
    "create index tabiya_jobs_stored on tabiya_jobs (subject, engine, found_depth) where engine is not null",
    "create index tabiya_jobs_batches on tabiya_jobs (batch, seq) where batch is not null",
    "create table tabiya_batches (id uuid primary key, created_at timestamptz not null default now())",
    // What each Idempotency-Key made: a job or a batch.
    "create table tabiya_receipts (key uuid primary key, digest uuid not null, id uuid not null unique)",
    "create table tabiya_metrics (series text primary key, value float8 not null)",
    // Whoever could use the queue still can.
    `do $$ declare item record; begin
      for item in
        select privilege_type, case grantee when 0 then 'public' else grantee::regrole::text end as role
        from pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner)))
        where oid = 'tabiya_jobs'::regclass
      loop
        execute format('grant %s on tabiya_batches, tabiya_receipts, tabiya_metrics to %s', item.privilege_type, item.role);
      end loop;
    end $$`,
  ],
];
