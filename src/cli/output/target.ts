// What a path to write to really is, behind its links and spellings.
import {
  accessSync,
  type BigIntStats,
  constants,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import { messageOf } from "../../board/errors.js";
import { nameOf } from "../report.js";

export interface RegularFile {
  kind: "file";
  /** As the user spelt it. */
  name: string;
  /** Past any links, which must go on pointing where they did. */
  path: string;
  /** Undefined if the file does not exist yet. */
  mode: number | undefined;
}

export type Target = RegularFile | { kind: "device" } | { kind: "standard output" };

const STDIN = 0;
const STDOUT = 1;

export const cannotWrite = (name: string, cause: unknown): Error =>
  new Error(`Cannot write ${name}: ${messageOf(cause)}`);

/** Throws if `out` cannot be written, or is one of the inputs. `-` is a standard stream. */
export function findTarget(out: string, inputs: string[]): Target {
  try {
    const stats = inspect(out, STDOUT);
    const input = inputs.find((path) => isSameFile(stats, inspect(path, STDIN)));
    if (input !== undefined)
      throw new Error(`it is also the input (${nameOf(input)}). Write to another file`);
    if (out === "-" || isSameFile(stats, inspect("-", STDOUT))) return { kind: "standard output" };
    if (stats?.isDirectory() || out.endsWith("/") || out.endsWith(sep))
      throw new Error("it is a folder");
    if (stats && !stats.isFile()) return { kind: "device" };
    // Renaming over a read-only file would succeed.
    if (stats) accessSync(out, constants.W_OK);
    return { kind: "file", name: out, path: followLinks(out), mode: stats && Number(stats.mode) };
  } catch (error) {
    throw cannotWrite(out === "-" ? "standard output" : out, error);
  }
}

export const isAnInput = (path: string, inputs: string[]): boolean =>
  inputs.some((input) => isSameFile(inspect(path, STDIN), inspect(input, STDIN)));

function inspect(path: string, stream: number): BigIntStats | undefined {
  try {
    return path === "-" ? fstatSync(stream, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Only regular files count: a terminal may well be both read and written. */
const isSameFile = (a?: BigIntStats, b?: BigIntStats): boolean =>
  a?.isFile() === true && a.dev === b?.dev && a.ino === b.ino;

/** Unlike `realpath`, this also follows a link to a file that is yet to be made. */
function followLinks(path: string): string {
  if (path === "") throw new Error("the name is empty");
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  const next = readlinkSync(path);
  return followLinks(isAbsolute(next) ? next : `${dirname(path)}${sep}${next}`);
}
