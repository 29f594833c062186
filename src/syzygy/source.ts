// Finds the tables in folders or among bytes. None is opened here.
import { platform } from "#platform";
import { messageOf } from "../board/errors.js";
import { type Metric, parseTableName, type TableName } from "./material.js";

/** Folders, separated as in `PATH`, or the contents of tables by file name, such as `KQvK.rtbw`. */
export type TablebaseSource = string | Record<string, Uint8Array | ArrayBuffer>;

/** Plain data, so that it can be sent to a search thread. */
export interface TableFile extends TableName {
  path: string;
  size: number;
  /** If it was given as bytes. */
  bytes?: Uint8Array | ArrayBuffer;
}

/** How many tables of each kind were found. */
export interface TableCount {
  wdl: number;
  dtz: number;
  /** The most that any WDL table has, kings and pawns included. */
  maxPieces: number;
}

export type Warn = (message: string) => void;

/** A table is padded to a multiple of 64 bytes, and then ends with a checksum. */
export const ALIGNMENT = 64;
export const CHECKSUM_BYTES = 16;

const FOLDER_FAULTS: Record<string, string> = {
  ENOENT: "it does not exist",
  ENOTDIR: "it is not a folder",
};

export const skipping = (path: string, error: unknown): string =>
  `Skipping the table ${path}: ${messageOf(error)}`;

export function findTables(source: TablebaseSource, warn: Warn): TableFile[] {
  const inspect = (path: string, bytes?: TableFile["bytes"]) => {
    try {
      return inspectTable(path, bytes);
    } catch (error) {
      warn(skipping(path, error));
      return [];
    }
  };
  if (typeof source === "string") {
    const paths = splitFolders(source).flatMap((folder) => listFolder(folder, warn));
    return paths.flatMap((path) => inspect(path));
  }
  if (Object.prototype.toString.call(source) !== "[object Object]") {
    throw new TypeError("Tables must be given as a path, or as an object of bytes by file name");
  }
  return Object.entries(source).flatMap(([name, bytes]) => inspect(name, bytes));
}

export function countTables(files: TableFile[]): TableCount {
  const endings = (metric: Metric) =>
    files.flatMap((file) => (file.metric === metric ? [file.pieces] : []));
  const count = (metric: Metric) => new Set(endings(metric).map(String)).size;
  const maxPieces = Math.max(0, ...endings("wdl").map((pieces) => pieces.length));
  return { wdl: count("wdl"), dtz: count("dtz"), maxPieces };
}

/** Each comes once, and ends with a slash. Windows' "Copy as path" puts quotes round each. */
function splitFolders(path: string): string[] {
  const names = path.split(platform.pathDelimiter).map((name) => name.trim().replace(/^"|"$/g, ""));
  return [...new Set(names.filter(Boolean).map((name) => name.replace(/\/?$/, "/")))];
}

function listFolder(folder: string, warn: Warn): string[] {
  try {
    const names = platform.listFolder(folder).filter((name) => parseTableName(name));
    if (names.length === 0) throw new Error("it holds no .rtbw or .rtbz tables");
    return names.map((name) => folder + name);
  } catch (error) {
    const reason = FOLDER_FAULTS[(error as { code?: string }).code ?? ""] ?? messageOf(error);
    warn(`Skipping the tablebase folder ${folder}: ${reason}`);
    return [];
  }
}

/** Throws what the name and the size alone show to be wrong. */
function inspectTable(path: string, bytes: TableFile["bytes"]): TableFile {
  const name = parseTableName(path);
  if (!name) throw new Error("its name is not like KQvK.rtbw or KQvK.rtbz");
  const size = bytes === undefined ? platform.sizeOfFile(path) : bytes.byteLength;
  if (size === undefined) throw new Error("it is not a Uint8Array or an ArrayBuffer");
  if (size === 0) throw new Error("it is empty");
  if (size % ALIGNMENT !== CHECKSUM_BYTES) {
    throw new Error("it is cut short, or is not a Syzygy table");
  }
  return { ...name, path, size, bytes };
}
