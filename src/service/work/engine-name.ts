import { source } from "#search-thread";
import type { TableFile } from "../../syzygy/source.js";
import { VERSION } from "../../version.js";
import { digestOf } from "../digest.js";

/**
 * Changes with whatever changes results: the release, the search thread's source, which holds the
 * network too, and which tables there are, wherever they lie.
 */
export function engineName(tables: TableFile[]): string {
  const names = new Set(tables.map(({ pieces, metric, size }) => `${pieces} ${metric} ${size}`));
  return `${VERSION} ${digestOf(source, [...names].sort()).slice(0, 12)}`;
}
