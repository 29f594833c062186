import { signal } from "@preact/signals";
import type { StoreNames } from "idb";
import { connect, type Schema } from "./database.js";

type Table = StoreNames<Schema>;
type Row<Name extends Table> = Schema[Name]["value"];

/** Without a row, it is a deletion. */
export interface Write {
  table: Table;
  id: string;
  row?: Row<Table>;
}

/**
 * Writes that the database has not confirmed. They are kept through any failure, reads see them,
 * and each later write tries them again.
 */
export class Outbox {
  /** Why the last attempt failed, while its writes still wait. */
  readonly failure = signal<unknown>();
  readonly isEmpty = signal(true);
  private readonly waiting = new Map<string, Write>();

  constructor(private readonly onWritten: () => void) {}

  /** Writes all or none. */
  send(...writes: Write[]): Promise<void> {
    for (const write of writes) this.waiting.set(keyOf(write), write);
    return this.flush();
  }

  async flush(): Promise<void> {
    const writes = [...this.waiting.values()];
    if (writes.length === 0) return;
    this.isEmpty.value = false;
    try {
      await commit(writes);
    } catch (error) {
      this.failure.value = error;
      return;
    }
    this.discard((write) => writes.includes(write));
    this.onWritten();
  }

  discard(isUnwanted: (write: Write) => boolean): void {
    for (const [key, write] of this.waiting) if (isUnwanted(write)) this.waiting.delete(key);
    this.isEmpty.value = this.waiting.size === 0;
    if (this.waiting.size === 0) this.failure.value = undefined;
  }

  /** Stored rows as they will be once everything is written. The waiting ones come last. */
  applyTo<Name extends Table>(table: Name, stored: Row<Name>[]): Row<Name>[] {
    const kept = stored.filter(({ id }) => !this.waiting.has(keyOf({ table, id })));
    const added = [...this.waiting.values()].filter((write) => write.table === table && write.row);
    return [...kept, ...added.map(({ row }) => row as Row<Name>)];
  }
}

const keyOf = ({ table, id }: Write): string => `${table}/${id}`;

/** Nothing is read first, so the browser can finish the work even if the page is closed now. */
async function commit(writes: Write[]): Promise<void> {
  const tables = [...new Set(writes.map(({ table }) => table))];
  const transaction = (await connect()).transaction(tables, "readwrite");
  const requests = writes.map(({ table, id, row }) =>
    row ? transaction.objectStore(table).put(row) : transaction.objectStore(table).delete(id),
  );
  transaction.commit();
  // The transaction's own error names the cause. Its requests would only say that it was aborted.
  await Promise.all([transaction.done, Promise.allSettled(requests)]);
}
