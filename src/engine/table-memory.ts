import { totalmem } from "node:os";
import { messageOf } from "../board/errors.js";

const MEGABYTE = 2 ** 20;

/** Throws if the memory cannot be had. */
export function allocateTable(megabytes: number): SharedArrayBuffer {
  const refusal = (why: string) =>
    new RangeError(`Cannot allocate a ${megabytes} MB table: ${why}`);
  // The system may promise more than it has, and kill the process when the table is first used.
  const limit = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  if (megabytes * MEGABYTE > limit * 0.9) {
    throw refusal(`there are only ${Math.floor(limit / MEGABYTE)} MB of memory`);
  }
  try {
    return new SharedArrayBuffer(megabytes * MEGABYTE);
  } catch (error) {
    throw refusal(messageOf(error));
  }
}
