import type { Game } from "../game/tree.js";
import { toBytes } from "../notation/lines.js";
import type { PgnError } from "./error.js";
import { type FoundGame, type PgnItem, PgnParser } from "./parser.js";

/** Whole text or bytes, or chunks of either, such as a file stream. */
export type PgnSource =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export interface PgnReadOptions {
  /** Hears of each bad game, and reading goes on. Without it, the first bad game throws. */
  onError?: (error: PgnError) => void;
  /** Hears of what was passed over, such as a title above the tags. */
  onWarning?: (warning: PgnError) => void;
}

export interface PgnIndexEntry {
  /** In bytes. Reading from here gives this game first. */
  offset: number;
  headers: Map<string, string>;
}

/** Larger input is fed in slices, so that only a few games are in memory at once. */
const SLICE_BYTES = 1 << 13;

/** Hands an error or a warning to its listener, and says whether the item was a game instead. */
function isGame(item: PgnItem, { onError, onWarning }: PgnReadOptions): item is FoundGame {
  if ("game" in item) return true;
  if ("warning" in item) onWarning?.(item.warning);
  else if (onError) onError(item.error);
  else throw item.error;
  return false;
}

async function* stream<T>(
  source: PgnSource,
  parser: PgnParser,
  options: PgnReadOptions,
  pick: (found: FoundGame) => T,
): AsyncGenerator<T> {
  for await (const chunk of typeof source === "string" || source instanceof Uint8Array
    ? [source]
    : source) {
    const bytes = toBytes(chunk);
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      for (const item of parser.write(bytes.subarray(at, at + SLICE_BYTES)))
        if (isGame(item, options)) yield pick(item);
    }
  }
  for (const item of parser.end()) if (isGame(item, options)) yield pick(item);
}

/** Reads every game of a text at once, checking every move. */
export function parsePgn(input: string | Uint8Array, options: PgnReadOptions = {}): Game[] {
  const parser = new PgnParser(true);
  const items = parser.write(toBytes(input)).concat(parser.end());
  return items.filter((item) => isGame(item, options)).map(({ game }) => game);
}

/** Reads games one at a time, in the same memory whatever the size of the source. */
export function readPgn(source: PgnSource, options: PgnReadOptions = {}): AsyncGenerator<Game> {
  return stream(source, new PgnParser(true), options, ({ game }) => game);
}

/** Finds each game's offset and headers without checking its moves. */
export function scanPgn(
  source: PgnSource,
  options: PgnReadOptions = {},
): AsyncGenerator<PgnIndexEntry> {
  return stream(source, new PgnParser(false), options, ({ game, offset }) => ({
    offset,
    headers: game.headers,
  }));
}
