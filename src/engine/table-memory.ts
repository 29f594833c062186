import { platform } from "#platform";
import { messageOf } from "../board/errors.js";
import type { TableHome } from "../search/buckets.js";
import { ROOM_BYTES } from "../search/room.js";

const MEGABYTE = 2 ** 20;
/** Any machine that runs the engine has this much, and Deno needs a permission to be asked. */
const SAFE_MEGABYTES = 64;
const WASM_PAGE_BYTES = 2 ** 16;

/** Where threads cannot share memory, the one thread allocates `bytes` for itself. */
export interface TableMemory {
  bytes: number;
  isInRoom: boolean;
  shared?: WebAssembly.Memory | SharedArrayBuffer;
}

export const fitsRoom = (megabytes: number, threads: number): boolean =>
  threads === 1 && megabytes * MEGABYTE <= ROOM_BYTES;

/** Throws if the memory cannot be had. */
export function allocateTable(megabytes: number, threads: number): TableMemory {
  const bytes = megabytes * MEGABYTE;
  const isInRoom = fitsRoom(megabytes, threads);
  if (isInRoom) return { bytes, isInRoom };
  const refusal = (why: string) =>
    new RangeError(`Cannot allocate a ${megabytes} MB table: ${why}`);
  // The system may promise more than it has, and kill the process when the table is first used.
  const limit = megabytes > SAFE_MEGABYTES ? platform.memoryLimit() : Infinity;
  if (bytes > limit * 0.9) {
    throw refusal(`there are only ${Math.floor(limit / MEGABYTE)} MB of memory`);
  }
  try {
    if (platform.canShareMemory()) return { bytes, isInRoom, shared: sharedMemory(bytes) };
    // A trial, so that the refusal comes now. Pages that are never touched cost nothing.
    return { bytes: new ArrayBuffer(bytes).byteLength, isInRoom };
  } catch (error) {
    throw refusal(messageOf(error));
  }
}

/** The search reaches Wasm memory faster, but that ends at 4 GB, and a runtime may give less. */
function sharedMemory(bytes: number): WebAssembly.Memory | SharedArrayBuffer {
  const pages = bytes / WASM_PAGE_BYTES;
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch {
    return new SharedArrayBuffer(bytes);
  }
}

/** How much of a thread's own room the table takes. */
export const roomTaken = ({ bytes, isInRoom }: TableMemory): number => (isInRoom ? bytes : 0);

export const homeOf = (table: TableMemory): TableHome =>
  roomTaken(table) || (table.shared ?? new ArrayBuffer(table.bytes));

/** V8 looks for garbage whenever array buffers have grown by 64 MB. A look takes a few such steps. */
const BALLAST_BYTES = 65 * MEGABYTE;
const BALLAST_ROUNDS = 8;

/**
 * Gives back the tables that this thread has let go of. Shared memory does not count towards a
 * thread's heap, and the search makes no garbage, so gigabytes would otherwise stay for good.
 * Buffers that are never touched cost nothing but do count, and so bring the collector round.
 */
export function releaseOldTables(): void {
  try {
    for (let round = 0; round < BALLAST_ROUNDS; round++) void new ArrayBuffer(BALLAST_BYTES);
  } catch {
    // Running out of memory brings it round too.
  }
}
