import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Log } from "./database.js";

const RECONNECT_MS = 500;

/** Keeps a connection listening to a channel, through outages, until it is closed. */
export class Listener {
  isListening = false;
  private client: pg.Client | undefined;
  private isClosed = false;

  constructor(
    private readonly config: pg.ClientConfig,
    private readonly channel: string,
    private readonly onNotify: (payload: string) => void,
    private readonly log: Log,
  ) {}

  /** Resolves after the first try, whatever came of it. */
  async connect(): Promise<void> {
    if (this.isClosed) return;
    const client = new pg.Client(this.config)
      .on("notification", ({ payload }) => this.onNotify(payload ?? ""))
      // A broken connection also ends, and is dealt with there.
      .on("error", () => {});
    this.client = client;
    const ended = new Promise((resolve) => client.once("end", resolve));
    try {
      await client.connect();
      if (await isPooled(client)) {
        this.log("The database is behind a connection pooler: polling it in place of LISTEN");
        return await this.close();
      }
      await client.query(`listen ${pg.escapeIdentifier(this.channel)}`);
      this.isListening = true;
    } catch {
      // The next query meets the same fault, and reports it.
    }
    void (this.isListening ? ended : client.end()).then(async () => {
      this.isListening = false;
      await sleep(RECONNECT_MS, undefined, { ref: false });
      await this.connect();
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.client?.end();
  }
}

/**
 * A pooler greets a client with a process id of its own making. It would accept LISTEN, and then
 * lend the listening session to others.
 */
async function isPooled(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query("select pg_backend_pid() as pid");
  return rows[0].pid !== (client as pg.Client & { processID: number }).processID;
}
