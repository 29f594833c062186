import { messageOf } from "../../board/errors.js";
import { codeOf, type Database, type Query, SQLSTATE } from "./database.js";
import { MIGRATIONS } from "./migrations.js";
import { ROUTINES } from "./routines.js";

/** "tabi" in ASCII. Any number would do, so long as every process takes the same. */
const MIGRATION_LOCK = 0x74616269;
const WRITTEN_TABLES = ["tabiya_jobs", "tabiya_batches", "tabiya_receipts", "tabiya_metrics"];

/**
 * Applies what is missing, all or nothing, and returns the version that it found. Processes that
 * start together take turns. With nothing missing it only reads, so a plain role may call it.
 */
export async function migrate(database: Database, migrations = MIGRATIONS): Promise<number> {
  let found = 0;
  await database.transaction(async (query) => {
    await query("select pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
    found = await versionOf(query);
    if (found > migrations.length) {
      throw new Error(
        `The database is at version ${found}, and this release knows ${migrations.length}. Upgrade Tabiya.`,
      );
    }
    if (found === migrations.length) return;
    await upgrade(query, migrations, found).catch((error) => {
      // 3F000: the role may create in no schema of its search path.
      if (![SQLSTATE.insufficientPrivilege, "3F000"].includes(codeOf(error))) throw error;
      throw new Error(
        `The database is at version ${found} of ${migrations.length}, and this role may not change it (${messageOf(error)}). Run "tabiya migrate" as the tables' owner.`,
      );
    });
  });
  return found;
}

async function versionOf(query: Query): Promise<number> {
  // Unlike a look-up by name, a query sees a table that was made while we waited for the lock.
  const tables = await query(
    "select from pg_tables where tablename = 'tabiya_migrations' and schemaname = any(current_schemas(false))",
  );
  if (tables.length === 0) return 0;
  const [{ version }] = await query<{ version: number }>(
    "select coalesce(max(version), 0) as version from tabiya_migrations",
  );
  return version;
}

async function upgrade(query: Query, migrations: string[][], from: number): Promise<void> {
  await query(`create table if not exists tabiya_migrations (
    version integer primary key,
    applied_at timestamptz not null default now()
  )`);
  for (let version = from + 1; version <= migrations.length; version++) {
    for (const statement of migrations[version - 1]) await query(statement);
    await query("insert into tabiya_migrations (version) values ($1)", [version]);
  }
  for (const routine of ROUTINES) await query(routine);
}

/** A missing grant is named at the start, and not by the first request that needs it. */
export async function requirePrivileges(database: Database): Promise<void> {
  const missing = await database.query<{ grant: string }>(
    `select string_agg(privilege, ', ') || ' on ' || name as grant
    from unnest($1::text[]) as name, unnest(array['select', 'insert', 'update', 'delete']) as privilege
    where not has_table_privilege(name, privilege) group by name order by name`,
    [WRITTEN_TABLES],
  );
  if (missing.length > 0)
    throw new Error(`This role needs grants: ${missing.map(({ grant }) => grant).join("; ")}`);
}
