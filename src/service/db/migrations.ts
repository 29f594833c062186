import type { Database } from "./database.js";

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
];

/** "tabi" in ASCII. Any number would do, so long as every process takes the same. */
const MIGRATION_LOCK = 0x74616269;

/** Applies what is missing, all or nothing. Processes that start together take turns. */
export function migrate(database: Database, migrations = MIGRATIONS): Promise<void> {
  return database.transaction(async (query) => {
    await query("select pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
    await query(`create table if not exists tabiya_migrations (
      version integer primary key,
      applied_at timestamptz not null default now()
    )`);
    const [{ applied }] = await query<{ applied: number }>(
      "select coalesce(max(version), 0) as applied from tabiya_migrations",
    );
    if (applied > migrations.length) {
      throw new Error(
        `The database is at version ${applied}, and this release knows ${migrations.length}. Upgrade Tabiya.`,
      );
    }
    for (let version = applied + 1; version <= migrations.length; version++) {
      for (const statement of migrations[version - 1]) await query(statement);
      await query("insert into tabiya_migrations (version) values ($1)", [version]);
    }
  });
}
