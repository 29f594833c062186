// A throwaway PostgreSQL server on loopback, for tests and benchmarks.
import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { findProgram } from "./programs.js";

const DEBIAN_HOME = "/usr/lib/postgresql";

/** The folder of the server's programs, if they are installed. */
export function findPostgres(): string | undefined {
  const onPath = findProgram("initdb", "INITDB");
  const folders = existsSync(DEBIAN_HOME)
    ? readdirSync(DEBIAN_HOME).map((version) => join(DEBIAN_HOME, version, "bin"))
    : [];
  return onPath
    ? dirname(onPath)
    : folders.findLast((folder) => existsSync(join(folder, "initdb")));
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** PostgreSQL refuses to run as root. */
export function serverUser(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
  return { uid, gid };
}

export async function runSql<Row>(url: string, sql: string): Promise<Row[]> {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

export class TemporaryPostgres {
  private readonly folder = mkdtempSync(join(tmpdir(), "tabiya-postgres-"));
  private readonly user = serverUser();
  private databases = 0;

  private constructor(
    private readonly programs: string,
    readonly port: number,
  ) {}

  static async create(programs: string): Promise<TemporaryPostgres> {
    const server = new TemporaryPostgres(programs, await freePort());
    const { uid, gid } = server.user;
    if (uid !== undefined && gid !== undefined) chownSync(server.folder, uid, gid);
    await server.run(
      "initdb",
      "--auth=trust",
      "--username=tabiya",
      "--no-sync",
      "--encoding=UTF8",
      "--locale=C",
    );
    await server.start();
    return server;
  }

  /** Makes an empty database and returns its URL. */
  async newDatabase(): Promise<string> {
    const name = `db${++this.databases}`;
    const base = `postgres://tabiya@127.0.0.1:${this.port}`;
    await runSql(`${base}/postgres`, `create database ${name}`);
    return `${base}/${name}`;
  }

  /** Restarts it with files of its data folder replaced, such as pg_hba.conf. */
  async reconfigure(files: Record<string, string>): Promise<void> {
    for (const [name, text] of Object.entries(files)) {
      const path = join(this.folder, "data", name);
      writeFileSync(path, text, { mode: 0o600 });
      chownSync(path, this.user.uid ?? -1, this.user.gid ?? -1);
    }
    await this.crash();
    await this.start();
  }

  start(): Promise<unknown> {
    const settings = `-p ${this.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
    return this.run("pg_ctl", "start", "-w", "-o", settings, "-l", join(this.folder, "log"));
  }

  /** Stops as a crash would, with no checkpoint. */
  crash(): Promise<unknown> {
    return this.run("pg_ctl", "stop", "-w", "-m", "immediate");
  }

  async destroy(): Promise<void> {
    await this.crash().finally(() => rmSync(this.folder, { recursive: true, force: true }));
  }

  private run(program: string, ...args: string[]): Promise<unknown> {
    return promisify(execFile)(
      join(this.programs, program),
      [...args, "-D", join(this.folder, "data")],
      { ...this.user, cwd: this.folder },
    );
  }
}
