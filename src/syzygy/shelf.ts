// All the tables that were found. It opens each when first asked, and drops any that turns out bad.
import type { Position } from "../board/position.js";
import { type Material, materialOfPieces, swapSides } from "./material.js";
import type { Wdl } from "./outcome.js";
import { PageCache } from "./pages.js";
import { skipping, type TableFile, type Warn } from "./source.js";
import { Table } from "./table.js";

/** An open table keeps its codebooks in memory: up to eight, of up to 29 KB each. */
export const MAX_OPEN_TABLES = 256;

interface Entry {
  /** Those not yet found to be bad. The first is in use. */
  copies: TableFile[];
  table: Table | undefined;
}

export class Shelf {
  readonly cache = new PageCache();
  private readonly entries = { wdl: new Map<Material, Entry>(), dtz: new Map<Material, Entry>() };
  /** Oldest first. */
  private readonly opened = new Set<Entry>();

  constructor(
    files: TableFile[],
    private readonly warn: Warn,
  ) {
    for (const file of files) {
      const entries = this.entries[file.metric];
      const material = materialOfPieces(file.pieces);
      const entry = entries.get(material) ?? { copies: [], table: undefined };
      entry.copies.push(file);
      entries.set(material, entry).set(swapSides(material), entry);
    }
  }

  hasWdl(material: Material): boolean {
    return (this.entries.wdl.get(material)?.copies.length ?? 0) > 0;
  }

  wdl(position: Position, material: Material): Wdl | undefined {
    return this.consult(this.entries.wdl.get(material), (table) => table.wdl(position, material));
  }

  dtz(position: Position, material: Material, wdl: Wdl): number | undefined {
    return this.consult(this.entries.dtz.get(material), (table) =>
      table.dtz(position, material, wdl),
    );
  }

  private consult<T>(entry: Entry | undefined, ask: (table: Table) => T): T | undefined {
    while (entry && entry.copies.length > 0) {
      try {
        return ask(entry.table ?? this.open(entry));
      } catch (error) {
        const { path } = entry.copies.shift() as TableFile;
        this.shut(entry);
        this.warn(skipping(path, error));
      }
    }
    return undefined;
  }

  private open(entry: Entry): Table {
    const [oldest] = this.opened;
    if (this.opened.size >= MAX_OPEN_TABLES) this.shut(oldest);
    entry.table = new Table(entry.copies[0], this.cache);
    this.opened.add(entry);
    return entry.table;
  }

  private shut(entry: Entry): void {
    entry.table = undefined;
    this.opened.delete(entry);
  }
}
