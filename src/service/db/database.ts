export type Query = <Row>(sql: string, params?: unknown[]) => Promise<Row[]>;

/** JSON is given as text. A list is of numbers or ids, which need no quoting. */
export type Argument = string | number | number[] | string[];
export type Call = <Row>(routine: string, args: Argument[]) => Promise<Row[]>;

export const callSql = (routine: string, args: Argument[]): string =>
  `select * from ${routine}(${args.map((_, index) => `$${index + 1}`)})`;

/** What the service needs of PostgreSQL, whether embedded or on a server. */
export interface Database {
  /** Throws `DatabaseUnavailable` when the fault is the connection's and not the statement's. */
  query: Query;
  /** Like `query`, for one of the functions in routines.ts. */
  call: Call;
  /** For migrations: its statements may take as long as they need. */
  transaction(work: (query: Query) => Promise<void>): Promise<void>;
  /** Notifications can be lost while a connection is down, so listeners must also look now and then. */
  listen(channel: string, onNotify: (payload: string) => void): Promise<void>;
  /** False while no notification can arrive: in an outage, behind a pooler, and if it is not shared. */
  readonly isListening: boolean;
  /** Whether other processes can use it too. */
  readonly isShared: boolean;
  close(): Promise<void>;
}

export class DatabaseUnavailable extends Error {}

/** A password or a certificate was refused, which waiting will not mend. */
export class ConnectionRefused extends DatabaseUnavailable {}

export const SQLSTATE = {
  uniqueViolation: "23505",
  serializationFailure: "40001",
  deadlock: "40P01",
  insufficientPrivilege: "42501",
};

export const codeOf = (error: unknown): string => (error as { code?: string })?.code ?? "";

export interface DatabaseOptions {
  databaseUrl?: string;
  /** The embedded database's folder, used when there is no URL. */
  data: string;
}

export type Log = (message: string) => void;
