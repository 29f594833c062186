import * as fs from "node:fs";
import { totalmem } from "node:os";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import { parentPort, Worker } from "node:worker_threads";
import { gunzipSync } from "node:zlib";
import { messageOf } from "../board/errors.js";
import type { Platform } from "./platform.js";

/** A search makes little garbage, and V8 would otherwise let room for it grow to 48 MB. */
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 3 };

const STANDARD_INPUT = 0;

export const platform: Platform = {
  canShareMemory: () => true,

  memoryLimit: () => Math.min(totalmem(), process.constrainedMemory?.() || Infinity),

  warmUpTime: Infinity,

  startThread({ source }, { onMessage, onDeath }) {
    // The host program's own flags, such as loaders, are no business of the search.
    const worker = new Worker(source, { eval: true, execArgv: [], resourceLimits: THREAD_LIMITS })
      .on("message", onMessage)
      .on("error", (error) => onDeath(messageOf(error)))
      .on("exit", (code) => onDeath(`it exited with code ${code}`));
    worker.unref();
    return {
      post: (message) => worker.postMessage(message),
      keepAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
      terminate: async () => void (await worker.terminate()),
    };
  },

  joinParent(onMessage) {
    parentPort?.on("message", onMessage);
    return (message) => parentPort?.postMessage(message);
  },

  locate(name) {
    if (typeof name === "string") return /^https?:\/\//i.test(name) ? new URL(name) : name;
    return name.protocol === "file:" ? fileURLToPath(name) : name;
  },

  openFile(path) {
    // Without O_NONBLOCK, opening a named pipe would hang.
    const file = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
    const stats = fs.fstatSync(file);
    if (!stats.isFile()) {
      fs.closeSync(file);
      throw new Error("it is not a file");
    }
    return {
      size: stats.size,
      read: (block, offset) => fs.readSync(file, block, 0, block.length, offset),
      close: () => fs.closeSync(file),
    };
  },

  sizeOfFile(path) {
    const stats = fs.statSync(path);
    if (!stats.isFile()) throw new Error("it is not a file");
    return stats.size;
  },

  pathDelimiter: delimiter,

  listFolder: (path) => fs.readdirSync(path),

  openLog(path) {
    refuseUnlessLog(path);
    const file = fs.openSync(path, "a");
    return { append: (text) => fs.writeFileSync(file, text), close: () => fs.closeSync(file) };
  },

  gunzip: async (bytes) => gunzipSync(bytes),

  warn: (message) => process.emitWarning(message),
};

/** A slip of the name must not damage a book, a network or a table, nor feed the log on itself. */
function refuseUnlessLog(path: string): void {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0) return;
  const input = fs.fstatSync(STANDARD_INPUT);
  if (input.isFile() && input.dev === stats.dev && input.ino === stats.ino)
    throw new Error("it is also the input");
  const file = platform.openFile(path);
  try {
    const start = new Uint8Array(4096);
    if (start.subarray(0, file.read(start, 0)).includes(0))
      throw new Error("it is not a text file");
  } finally {
    file.close();
  }
}
