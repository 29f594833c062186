import pg from "pg";
import {
  type Argument,
  callSql,
  codeOf,
  type Database,
  type Log,
  type Query,
  SQLSTATE,
} from "./database.js";
import { checkUrl, classify } from "./faults.js";
import { Listener } from "./listener.js";

const CONNECT_TIMEOUT_MS = 3000;
/** A server that vanishes without a word would otherwise hold a request for ever. */
const QUERY_TIMEOUT_MS = 30_000;
const MIGRATION_TIMEOUT_MS = 86_400_000;

/** A statement that lost to another has been undone whole, and can simply be run again. */
const LOST_A_RACE = [SQLSTATE.deadlock, SQLSTATE.serializationFailure];
const MAX_TRIES = 5;

const queryOn =
  (client: pg.Pool | pg.PoolClient, timeoutMs: number, name?: string): Query =>
  async (text, values) => {
    try {
      const query = { name, text, values, query_timeout: timeoutMs };
      return (await client.query(query)).rows;
    } catch (error) {
      throw classify(error);
    }
  };

/** A broken connection also fails its query, and is dealt with there. */
const ignore = () => {};

/** Behind a pooler it keeps nothing in a session, so each statement may have another connection. */
export class PostgresDatabase implements Database {
  readonly isShared = true;
  private readonly config: pg.ClientConfig;
  private readonly pool: pg.Pool;
  private readonly listeners: Listener[] = [];

  constructor(
    url: string,
    private readonly log: Log,
  ) {
    checkUrl(url);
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
  }

  /** A statement with a `name` is parsed and planned once on each connection. */
  async query<Row>(sql: string, params?: unknown[], name?: string): Promise<Row[]> {
    for (let tries = 1; ; tries++) {
      try {
        return await queryOn(this.pool, QUERY_TIMEOUT_MS, name)<Row>(sql, params);
      } catch (error) {
        if (tries === MAX_TRIES || !LOST_A_RACE.includes(codeOf(error))) throw error;
      }
    }
  }

  call<Row>(routine: string, args: Argument[]): Promise<Row[]> {
    // A listener has looked for a pooler, and listens only where there is none.
    const hasOwnSessions = this.listeners.some(({ isListening }) => isListening);
    return this.query(callSql(routine, args), args, hasOwnSessions ? routine : undefined);
  }

  async transaction(work: (query: Query) => Promise<void>): Promise<void> {
    const client = await this.pool.connect().catch((error) => Promise.reject(classify(error)));
    const query = queryOn(client, MIGRATION_TIMEOUT_MS);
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

  listen(channel: string, onNotify: (payload: string) => void): Promise<void> {
    const listener = new Listener(this.config, channel, onNotify, this.log);
    this.listeners.push(listener);
    return listener.connect();
  }

  get isListening(): boolean {
    return this.listeners.every(({ isListening }) => isListening);
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.pool.end(), ...this.listeners.map((each) => each.close())]);
  }
}
