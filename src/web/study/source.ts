// A PGN file as its bytes and an index. A game is parsed only when picked, so size costs little.
import { ChessError } from "../../board/errors.js";
import { unpack } from "../../notation/compressed.js";
import { decodeText } from "../../notation/lines.js";
import type { PgnError } from "../../pgn/error.js";
import { surveyPgn } from "../../pgn/reader.js";
import { type Label, labelOf } from "./label.js";

export interface Entry {
  /** Where the game begins, in bytes and in lines. */
  start: number;
  line: number;
  label: Label;
  isBad: boolean;
}

export interface Problem {
  code: string;
  message: string;
  slot: number;
  /** Otherwise it is a warning, and the game was read. */
  isError: boolean;
}

export interface Source {
  /** Unpacked, but not decoded. */
  bytes: Blob;
  encoding: string | undefined;
  entries: Entry[];
  /** The first `MAX_PROBLEMS` of each kind. */
  problems: Problem[];
  counts: { errors: number; warnings: number };
}

export interface Reading {
  encoding?: string;
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

const MAX_BYTES = 2 ** 30;
export const MAX_GAMES = 1_000_000;
const MAX_PROBLEMS = 100;
/** Small enough that the page stays responsive between two. */
const CHUNK_BYTES = 1 << 18;
const PART_BYTES = 1 << 24;

const tooLarge = (limit: string) =>
  new ChessError("too-large", `The page opens files of up to ${limit}. Split this one first.`);

async function* chunksOf(blob: Blob, { signal, onProgress }: Reading): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
    signal?.throwIfAborted();
    onProgress?.(at / blob.size);
    yield new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
  }
}

/** Our own copy of the bytes: a `File` becomes unreadable once the user saves over it. */
class Copy {
  private readonly parts: Blob[] = [];
  private chunks: BlobPart[] = [];
  private size = 0;

  async *of(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.size += chunk.length;
      if (this.size > MAX_BYTES) throw tooLarge("1 GB, unpacked");
      this.chunks.push(chunk.slice());
      // The browser can move a blob out to disk.
      if (this.size > (this.parts.length + 1) * PART_BYTES)
        this.parts.push(new Blob(this.chunks.splice(0)));
      yield chunk;
    }
  }

  toBlob(): Blob {
    return new Blob([...this.parts, ...this.chunks]);
  }
}

/** Damage to a compressed file loses only the games from there on. */
async function* upToDamage(
  chunks: AsyncIterable<Uint8Array>,
  onDamage: (error: ChessError) => void,
): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    if (!(error instanceof ChessError) || error.code !== "invalid-gzip") throw error;
    onDamage(error);
  }
}

export async function readSource(file: Blob, reading: Reading): Promise<Source> {
  if (file.size > MAX_BYTES) throw tooLarge("1 GB");
  const { encoding } = reading;
  const entries: Entry[] = [];
  const problems: Problem[] = [];
  const counts = { errors: 0, warnings: 0 };
  const note = ({ code, message }: PgnError, kind: keyof typeof counts) => {
    if (++counts[kind] <= MAX_PROBLEMS || code === "doubtful-encoding")
      problems.push({ code, message, slot: entries.length, isError: kind === "errors" });
  };
  const copy = new Copy();
  let damage: ChessError | undefined;
  const plain = upToDamage(unpack(chunksOf(file, reading)), (error) => (damage = error));
  const games = surveyPgn(copy.of(plain), {
    encoding,
    onWarning: (warning) => note(warning, "warnings"),
  });
  for await (const { start, line, game, error } of games) {
    if (entries.length === MAX_GAMES) throw tooLarge("a million games");
    if (error) note(error, "errors");
    // Cloned, since a piece of a string would keep all the text around it in memory.
    entries.push({ start, line, label: structuredClone(labelOf(game.headers)), isBad: !!error });
  }
  if (entries.length === 0) throw damage ?? new Error("There is no game in it.");
  if (damage) {
    const message = `${damage.message}. The last game may be incomplete, and any after it are missing`;
    problems.unshift({ code: damage.code, message, slot: entries.length - 1, isError: false });
    counts.warnings++;
  }
  return { bytes: copy.toBlob(), encoding, entries, problems, counts };
}

/** The text of the games from slot `first` up to slot `end`. */
export async function textOf(source: Source, first: number, end = first + 1): Promise<string> {
  const { bytes, entries, encoding } = source;
  const slice = bytes.slice(first === 0 ? 0 : entries[first].start, entries[end]?.start);
  return decodeText(new Uint8Array(await slice.arrayBuffer()), encoding);
}
