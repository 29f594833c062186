// A throwaway PgBouncer in transaction mode, in front of a test's or a benchmark's database.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort, serverUser } from "./postgres.js";
import { findProgram } from "./programs.js";

const DEBIAN_PATH = "/usr/sbin/pgbouncer";

export const findPgBouncer = (): string | undefined =>
  findProgram("pgbouncer", "PGBOUNCER") ?? (existsSync(DEBIAN_PATH) ? DEBIAN_PATH : undefined);

export class TemporaryPgBouncer {
  private constructor(
    readonly url: string,
    private readonly child: ChildProcess,
    private readonly folder: string,
  ) {}

  /** It asks for the URL's password, if there is one. */
  static async create(program: string, databaseUrl: string): Promise<TemporaryPgBouncer> {
    const url = new URL(databaseUrl);
    const folder = mkdtempSync(join(tmpdir(), "tabiya-pgbouncer-"));
    const port = await freePort();
    const settings = [
      "[databases]",
      `* = host=${url.hostname} port=${url.port}`,
      "[pgbouncer]",
      "listen_addr = 127.0.0.1",
      `listen_port = ${port}`,
      "unix_socket_dir =",
      `auth_type = ${url.password ? "scram-sha-256" : "trust"}`,
      "auth_file = users",
      "pool_mode = transaction",
      // Few sessions, handed round in turn, show up anything that is left in one.
      "default_pool_size = 3",
      "server_round_robin = 1",
    ];
    chmodSync(folder, 0o755);
    writeFileSync(join(folder, "pgbouncer.ini"), settings.join("\n"));
    writeFileSync(join(folder, "users"), `"${url.username}" "${url.password}"\n`);
    const child = spawn(program, ["pgbouncer.ini"], { ...serverUser(), cwd: folder });
    await new Promise((resolve, reject) => {
      let log = "";
      child.once("close", () => reject(new Error(log)));
      child.stderr.on("data", (text) => {
        log += text;
        if (log.includes("process up")) resolve(undefined);
      });
    });
    url.port = String(port);
    return new TemporaryPgBouncer(url.href, child, folder);
  }

  async destroy(): Promise<void> {
    this.child.kill("SIGKILL");
    await once(this.child, "close");
    rmSync(this.folder, { recursive: true, force: true });
  }
}
