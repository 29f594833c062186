// A data set is a folder of shards, each a run of blocks. A writer that is killed leaves at most one
// unfinished block, which readers pass over.
import {
  appendFileSync,
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import {
  BLOCK_HEADER_BYTES,
  DATA_MAGIC,
  DATA_VERSION,
  encodeFamily,
  FILE_HEADER_BYTES,
  MAX_FAMILY_BYTES,
  type Sample,
} from "./format.js";

const EXTENSION = ".tbd";
const BLOCK_BYTES = 1 << 18;

export interface Block {
  path: string;
  offset: number;
  bytes: number;
  positions: number;
}

export const listShards = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => name.endsWith(EXTENSION))
    .sort()
    .map((name) => join(folder, name));

/** The whole blocks of a shard. */
export function listBlocks(path: string): Block[] {
  const file = openSync(path, "r");
  try {
    const size = fstatSync(file).size;
    const header = Buffer.alloc(FILE_HEADER_BYTES);
    readSync(file, header, 0, FILE_HEADER_BYTES, 0);
    if (header.toString("latin1", 0, 4) !== DATA_MAGIC) {
      throw new Error(`${path} is not Tabiya training data`);
    }
    if (header.readUInt32LE(4) !== DATA_VERSION) {
      throw new Error(`${path} is data version ${header.readUInt32LE(4)}, not ${DATA_VERSION}`);
    }
    const blocks: Block[] = [];
    for (let offset = FILE_HEADER_BYTES + BLOCK_HEADER_BYTES; offset <= size; ) {
      readSync(file, header, 0, BLOCK_HEADER_BYTES, offset - BLOCK_HEADER_BYTES);
      const bytes = header.readUInt32LE(0);
      if (offset + bytes > size) break;
      blocks.push({ path, offset, bytes, positions: header.readUInt32LE(4) });
      offset += bytes + BLOCK_HEADER_BYTES;
    }
    return blocks;
  } finally {
    closeSync(file);
  }
}

export function readBlock({ path, offset, bytes }: Block, target: Uint8Array, at: number): void {
  const file = openSync(path, "r");
  try {
    readSync(file, target, at, bytes, offset);
  } finally {
    closeSync(file);
  }
}

export const countPositions = (blocks: Block[]): number =>
  blocks.reduce((sum, block) => sum + block.positions, 0);

export const shardPath = (folder: string, index: number): string =>
  join(folder, String(index).padStart(4, "0") + EXTENSION);

/** The shard appears only once `fill` has ended, so a data set is the same however often it is stopped. */
export function writeWholeShard(
  folder: string,
  index: number,
  fill: (writer: ShardWriter) => void,
) {
  const path = shardPath(folder, index);
  const draft = `${path}.part`;
  rmSync(draft, { force: true });
  const writer = new ShardWriter(draft);
  fill(writer);
  writer.flush();
  renameSync(draft, path);
}

export class ShardWriter {
  positions = 0;
  private readonly block = Buffer.alloc(BLOCK_BYTES + MAX_FAMILY_BYTES);
  private end = BLOCK_HEADER_BYTES;
  private flushed = 0;

  constructor(private readonly path: string) {
    const header = Buffer.alloc(FILE_HEADER_BYTES, DATA_MAGIC);
    header.writeUInt32LE(DATA_VERSION, 4);
    writeFileSync(path, header, { flag: "wx" });
  }

  add(root: Uint8Array, members: Sample[]): void {
    this.end = encodeFamily(root, members, this.block, this.end);
    this.positions += members.length;
    if (this.end >= BLOCK_BYTES) this.flush();
  }

  flush(): void {
    if (this.positions === this.flushed) return;
    this.block.writeUInt32LE(this.end - BLOCK_HEADER_BYTES, 0);
    this.block.writeUInt32LE(this.positions - this.flushed, 4);
    appendFileSync(this.path, this.block.subarray(0, this.end));
    this.end = BLOCK_HEADER_BYTES;
    this.flushed = this.positions;
  }
}
