// Memory that is set aside in each thread, and costs nothing until it is written to.

/** A lone thread keeps a table of up to this size in its own memory, where it is faster. */
export const ROOM_BYTES = 64 * 2 ** 20;

/** These need not be copied when the search moves to Wasm memory, which would touch every page. */
export const blankBuffers = new WeakSet<ArrayBufferLike>();

export function blankWords(bytes: number): Int32Array {
  const buffer = new ArrayBuffer(bytes);
  blankBuffers.add(buffer);
  return new Int32Array(buffer);
}
