// All that the engine needs from where it runs. Import it as "#platform": the build picks node.ts,
// which Bun and Deno also run, or web.ts.

export interface Platform {
  /** Without shared memory there is one search thread, and only messages can reach it. */
  canShareMemory(): boolean;
  /** The bytes that the machine has, or infinity where it does not say. */
  memoryLimit(): number;
  /** The milliseconds that a new thread may spend on getting its search compiled. */
  warmUpTime: number;
  /** Throws if it is refused at once. A later failure goes to the listener. */
  startThread(script: ThreadScript, listener: ThreadListener): Thread;
  /** In a thread: listens to whoever started it, and returns the way to answer. */
  joinParent<In, Out>(onMessage: (message: In) => void): (message: Out) => void;

  /** What a name for a file means here: a path to open, or a URL to fetch. */
  locate(name: string | URL): string | URL;
  openFile(path: string): BlockFile;
  /** Throws unless it is a file. */
  sizeOfFile(path: string): number;
  /** What stands between the folders of a list, as in `PATH`. */
  pathDelimiter: string;
  listFolder(path: string): string[];
  openLog(path: string): Log;
  gunzip(bytes: Uint8Array): Promise<Uint8Array>;
  warn(message: string): void;
}

export interface ThreadScript {
  source: string;
  /** On the web, a file to start in place of `source`. */
  url?: string | URL;
}

export interface ThreadListener {
  onMessage(message: unknown): void;
  onDeath(cause: string): void;
}

export interface Thread {
  post(message: unknown): void;
  /** Whether the program must not exit while the thread lives. At first it may. */
  keepAlive(isNeeded: boolean): void;
  terminate(): Promise<void>;
}

/** A file that is read a block at a time, without waiting for the event loop. */
export interface BlockFile {
  readonly size: number;
  /** Fills `block` from `offset` on. Returns the count of bytes, which is less at the file's end. */
  read(block: Uint8Array, offset: number): number;
  close(): void;
}

export interface Log {
  append(text: string): void;
  close(): void;
}
