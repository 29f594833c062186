import { platform } from "#platform";
import type { BlockFile } from "../platform/platform.js";
import { fileOfBytes } from "../platform/resource.js";
import type { TableFile } from "./source.js";

/** For each prober, and so for each search thread. Opening a file again costs about as much as a read. */
export const MAX_OPEN_FILES = 8;

/** The few tables that are open for reading. */
export class OpenFiles {
  /** Oldest first. */
  private readonly handles = new Map<TableFile, BlockFile>();

  /** Fills `target` from `offset` on, or throws. */
  read(file: TableFile, target: Uint8Array, offset: number): void {
    const handle = this.handles.get(file) ?? this.open(file);
    for (let filled = 0; filled < target.length; ) {
      const count = handle.read(target.subarray(filled), offset + filled);
      if (count === 0) throw new Error("it is cut short");
      filled += count;
    }
  }

  /** A later read opens its file again. */
  close(): void {
    this.keepNewest(0);
  }

  private open(file: TableFile): BlockFile {
    this.keepNewest(MAX_OPEN_FILES - 1);
    const handle = file.bytes ? fileOfBytes(file.bytes) : platform.openFile(file.path);
    this.handles.set(file, handle);
    return handle;
  }

  private keepNewest(count: number): void {
    for (const [file, handle] of this.handles) {
      if (this.handles.size <= count) return;
      this.handles.delete(file);
      handle.close();
    }
  }
}
