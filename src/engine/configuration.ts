// An engine's options, and what they hold: the book, and the pool with its table and network.
import { platform } from "#platform";
import { ChessError, messageOf } from "../board/errors.js";
import { BookFile } from "../book/book-file.js";
import { MAX_NETWORK_BYTES, parseNetwork } from "../eval/network.js";
import {
  checkSize,
  fetchResource,
  localResource,
  needsDownload,
  type Resource,
} from "../platform/resource.js";
import { checkRange, DEFAULT_OPTIONS } from "./options.js";
import { allocateTable, fitsRoom } from "./table-memory.js";
import { tablebaseSettings } from "./tablebases.js";
import { type PoolSettings, ThreadPool } from "./thread-pool.js";
import type { EngineOptions } from "./types.js";

/** The options that name a file, and the most bytes that each may download. */
const DOWNLOAD_LIMITS = { evalFile: MAX_NETWORK_BYTES, bookFile: 2 ** 30 };
const FILE_OPTIONS = ["evalFile", "bookFile"] as const;
const NUMBER_OPTIONS = [
  "hash",
  "threads",
  "moveOverhead",
  "syzygyProbeDepth",
  "syzygyProbeLimit",
] as const;

type Changes = Partial<EngineOptions>;
type Downloads = Partial<Record<(typeof FILE_OPTIONS)[number], Resource>>;

const withoutUndefined = (changes: Changes): Changes =>
  Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));

export class Configuration {
  options = DEFAULT_OPTIONS;
  book: BookFile | undefined;
  readonly pool: ThreadPool;
  /** URLs that the constructor could not wait for. Until they load, no call is served without them. */
  private awaited: Changes = {};

  constructor(initial: Changes) {
    const { threads, hash } = DEFAULT_OPTIONS;
    const onWarning = (message: string) => this.options.onWarning(message);
    this.pool = new ThreadPool({ threads, table: allocateTable(hash, threads) }, onWarning);
    const immediate = withoutUndefined(initial);
    for (const name of FILE_OPTIONS.filter((name) => needsDownload(initial[name]))) {
      this.awaited[name] = initial[name];
      delete immediate[name];
    }
    this.apply(immediate, {});
  }

  async complete(signal: AbortSignal): Promise<void> {
    if (Object.keys(this.awaited).length > 0) await this.change({}, signal);
  }

  /** If any change is refused, none is made. */
  async change(changes: Changes, signal: AbortSignal): Promise<void> {
    const given = { ...this.awaited, ...withoutUndefined(changes) };
    const downloads: Downloads = {};
    for (const name of FILE_OPTIONS) {
      const source = given[name];
      if (source) downloads[name] = await fetchResource(source, DOWNLOAD_LIMITS[name], signal);
    }
    this.apply(given, downloads);
    this.awaited = {};
  }

  async close(): Promise<void> {
    this.book?.close();
    await this.pool.close();
  }

  private apply(given: Changes, downloads: Downloads): void {
    const next = { ...this.options, ...given };
    for (const name of NUMBER_OPTIONS) checkRange(name, next[name]);
    const threads = platform.canShareMemory() ? next.threads : 1;
    const changes: Partial<PoolSettings> = { threads, workerUrl: next.workerUrl };
    const resource = (name: keyof Downloads) => downloads[name] ?? localResource(next[name]);
    const isMoving = fitsRoom(next.hash, threads) !== this.pool.settings.table.isInRoom;
    if (isMoving || next.hash !== this.options.hash)
      changes.table = allocateTable(next.hash, threads);
    if ("evalFile" in given) {
      changes.network = next.evalFile ? readNetwork(resource("evalFile")) : undefined;
    }
    Object.assign(changes, tablebaseSettings(given, next));
    if ("bookFile" in given) {
      const book = next.bookFile ? new BookFile(resource("bookFile")) : undefined;
      this.book?.close();
      this.book = book;
    }
    this.pool.update(changes);
    this.options = next;
    if (given.threads && given.threads > threads) {
      next.onWarning("Searching on one thread, as the page is not cross-origin isolated");
    }
  }
}

/** Reads and checks a network file here, so that a bad one never reaches a search thread. */
function readNetwork({ name, open }: Resource): Uint8Array {
  try {
    const file = open();
    try {
      checkSize(file.size, MAX_NETWORK_BYTES);
      const bytes = new Uint8Array(file.size);
      parseNetwork(bytes.subarray(0, file.read(bytes, 0)));
      return bytes;
    } finally {
      file.close();
    }
  } catch (error) {
    throw new ChessError("invalid-network", `Cannot use the network ${name}: ${messageOf(error)}`);
  }
}
