export type Query = <Row>(sql: string, params?: unknown[]) => Promise<Row[]>;

/** What the service needs of PostgreSQL, whether embedded or on a server. */
export interface Database {
  /** Throws `DatabaseUnavailable` when the fault is the connection's and not the statement's. */
  query: Query;
  transaction(work: (query: Query) => Promise<void>): Promise<void>;
  /** Notifications can be lost while a connection is down, so listeners must also look now and then. */
  listen(channel: string, onNotify: (payload: string) => void): Promise<void>;
  close(): Promise<void>;
}

export class DatabaseUnavailable extends Error {}

export interface DatabaseOptions {
  databaseUrl?: string;
  /** The embedded database's folder, used when there is no URL. */
  data: string;
}

export type Log = (message: string) => void;
