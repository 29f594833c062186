import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { messageOf } from "../../board/errors.js";
import { type Database, DatabaseUnavailable, type Query } from "./database.js";

const CONNECT_TIMEOUT_MS = 3000;
/** A server that vanishes without a word would otherwise hold a request for ever. */
const QUERY_TIMEOUT_MS = 30_000;
const RECONNECT_MS = 500;

/** Connection faults, lack of resources, shutdowns, and a primary that has become a standby. */
const PASSING_FAULT = /^(08|53|57|25006)/;

function classify(error: unknown): unknown {
  if (error instanceof pg.DatabaseError && !PASSING_FAULT.test(error.code ?? "")) return error;
  const cause = error instanceof AggregateError ? error.errors[0] : error;
  return new DatabaseUnavailable(`The database is unavailable: ${messageOf(cause)}`);
}

const queryOn =
  (client: pg.Pool | pg.PoolClient): Query =>
  async (sql, params) => {
    try {
      return (await client.query(sql, params)).rows;
    } catch (error) {
      throw classify(error);
    }
  };

/** A broken connection also fails its query or ends, and is dealt with there. */
const ignore = () => {};

export class PostgresDatabase implements Database {
  readonly query: Query;
  private readonly config: pg.ClientConfig;
  private readonly pool: pg.Pool;
  private readonly listeners = new Set<pg.Client>();
  private isClosed = false;

  constructor(url: string) {
    if (!/^postgres(ql)?:\/\//.test(url))
      throw new Error("The database URL must start with postgres://");
    this.config = {
      connectionString: url,
      application_name: "tabiya",
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: QUERY_TIMEOUT_MS,
      keepAlive: true,
    };
    this.pool = new pg.Pool(this.config)
      .on("error", ignore)
      .on("connect", (client) => client.on("error", ignore));
    this.query = queryOn(this.pool);
  }

  async transaction(work: (query: Query) => Promise<void>): Promise<void> {
    const client = await this.pool.connect().catch((error) => Promise.reject(classify(error)));
    const query = queryOn(client);
    try {
      await query("begin");
      await work(query);
      await query("commit");
      client.release();
    } catch (error) {
      // Closing the connection rolls back, whatever state it is in.
      client.release(true);
      throw error;
    }
  }

  async listen(channel: string, onNotify: (payload: string) => void): Promise<void> {
    const client = new pg.Client(this.config).on("error", ignore);
    this.listeners.add(client);
    client.on("notification", ({ payload }) => onNotify(payload ?? ""));
    const ended = new Promise((resolve) => client.once("end", resolve));
    const isListening = await client
      .connect()
      .then(() => client.query(`listen ${pg.escapeIdentifier(channel)}`))
      .then(
        () => true,
        () => false,
      );
    void (isListening ? ended : client.end()).then(async () => {
      this.listeners.delete(client);
      await sleep(RECONNECT_MS, undefined, { ref: false });
      if (!this.isClosed) await this.listen(channel, onNotify);
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled([
      this.pool.end(),
      ...[...this.listeners].map((client) => client.end()),
    ]);
  }
}
