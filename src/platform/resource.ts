// A file that a caller gave by its path, by its URL or as bytes.
import { platform } from "#platform";
import { messageOf } from "../board/errors.js";
import type { BlockFile } from "./platform.js";

/** A path, a URL, or the file's bytes. In a browser, a string is a URL. */
export type FileSource = string | URL | Uint8Array | ArrayBuffer;

export interface Resource {
  /** Follows a noun in messages: "the book" and then this. */
  name: string;
  open(): BlockFile;
}

const SILENCE_SECONDS = 30;

const isName = (source: FileSource) => typeof source === "string" || source instanceof URL;

export const needsDownload = (source: FileSource | undefined): boolean =>
  !!source && isName(source) && platform.locate(source) instanceof URL;

/** For a source that needs no download. */
export function localResource(source: FileSource): Resource {
  if (!isName(source)) return { name: "given as bytes", open: () => fileOfBytes(source) };
  return { name: String(source), open: () => platform.openFile(String(platform.locate(source))) };
}

/** A failed download is thrown by `open`, so that it is reported as a missing file is. */
export async function fetchResource(
  source: FileSource,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Resource> {
  if (!isName(source) || !needsDownload(source)) return localResource(source);
  const name = String(source);
  try {
    const bytes = await download(platform.locate(source), maxBytes, signal);
    return { name, open: () => fileOfBytes(bytes) };
  } catch (error) {
    // Node says only "fetch failed", and keeps the reason apart.
    const reason = messageOf((error as Error).cause ?? error);
    return { name, open: () => fail(reason) };
  }
}

export function checkSize(bytes: number, maxBytes: number): void {
  if (bytes > maxBytes) fail(`it is over ${maxBytes / 2 ** 20} MB`);
}

function fail(reason: string): never {
  throw new Error(reason);
}

async function download(url: string | URL, maxBytes: number, signal: AbortSignal) {
  const controller = new AbortController();
  const giveUp = () => controller.abort(signal.reason);
  /** Later calls wait behind a download, so a server that has gone silent must not hold it for ever. */
  const promptly = <T>(step: Promise<T>): Promise<T> => {
    const silence = new Error(`the server sent nothing for ${SILENCE_SECONDS} seconds`);
    const timer = setTimeout(() => controller.abort(silence), SILENCE_SECONDS * 1000);
    return step.finally(() => clearTimeout(timer));
  };
  signal.throwIfAborted();
  signal.addEventListener("abort", giveUp);
  try {
    const response = await promptly(fetch(url, { signal: controller.signal }));
    if (!response.ok || !response.body) fail(`the server answered ${response.status}`);
    checkSize(Number(response.headers.get("content-length")), maxBytes);
    const reader = response.body.getReader();
    const chunks = [];
    for (let received = 0; ; ) {
      const { done, value } = await promptly(reader.read());
      if (done) return await new Blob(chunks).arrayBuffer();
      received += value.length;
      checkSize(received, maxBytes);
      chunks.push(value);
    }
  } finally {
    signal.removeEventListener("abort", giveUp);
    controller.abort();
  }
}

export function fileOfBytes(source: Uint8Array | ArrayBuffer): BlockFile {
  if (typeof source.byteLength !== "number") fail("it is not a path, a URL or bytes");
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  return {
    size: bytes.length,
    read(block, offset) {
      const part = bytes.subarray(offset, offset + block.length);
      block.set(part);
      return part.length;
    },
    close() {},
  };
}
