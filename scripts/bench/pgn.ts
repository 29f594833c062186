// Reading PGN with every move checked, beside chessops.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Readable } from "node:stream";
import { createGzip, gunzipSync, gzipSync } from "node:zlib";
import type { PgnSource } from "../../src/index.js";
import { medians, ratio, timed, whole } from "./measure.js";

/** The bundle as it ships, since its format decides its speed. */
const tabiya: typeof import("../../src/index.js") = createRequire(import.meta.url)(
  "#dist/index.cjs",
);

const SAMPLE = process.env.PGN ?? "../shared/data/pgn/lichess_db_1000k.pgn";

function readSample(): Buffer | undefined {
  if (existsSync(SAMPLE)) return readFileSync(SAMPLE);
  console.log("  there is no sample: set PGN to a file of games");
  return undefined;
}

/** Imported late, since chessops loads only as an ES module. */
async function chessopsReader(): Promise<(bytes: Buffer) => void> {
  const { PgnParser, startingPosition, walk } = await import("chessops/pgn");
  const { parseSan } = await import("chessops/san");
  return (bytes) => {
    const parser = new PgnParser((game) => {
      walk(game.moves, startingPosition(game.headers).unwrap(), (position, { san }) => {
        const move = parseSan(position, san);
        if (!move) throw new Error(`chessops refused ${san}`);
        position.play(move);
      });
    });
    parser.parse(bytes.toString());
  };
}

async function countGames(source: PgnSource): Promise<number> {
  let games = 0;
  for await (const _ of tabiya.readPgn(source)) games++;
  return games;
}

/** Both use their streaming readers, which build each game's tree and then let it go. */
export async function pgn(): Promise<void> {
  const bytes = readSample();
  if (!bytes) return;
  const readWithChessops = await chessopsReader();
  const packed = gzipSync(bytes);
  const games = await countGames(bytes);
  const [ours, theirs, oursPacked, theirsPacked] = await medians(21, [
    () => timed(() => countGames(bytes)),
    () => timed(() => readWithChessops(bytes)),
    () => timed(() => countGames(packed)),
    () => timed(() => readWithChessops(gunzipSync(packed))),
  ]);
  const perSecond = (time: number) => whole((games / time) * 1000);
  const compare = (time: number, peer: number) =>
    `${perSecond(time)} games a second: ${ratio(peer, time)} chessops (${perSecond(peer)})`;
  console.log(`  plain: ${compare(ours, theirs)}`);
  console.log(`  gzip: ${compare(oursPacked, theirsPacked)}, with Node's zlib`);
}

const MEMORY_MARKS = [1e7, 1e8, 1e9];

/** Gives the sample over and over, and notes the most that was resident on the way to each mark. */
function* repeated(sample: Buffer, peaks: string[]): Generator<Buffer | string> {
  let given = 0;
  for (const mark of MEMORY_MARKS) {
    let peak = 0;
    for (; given < mark; given += sample.length + 1) {
      yield* [sample, "\n"];
      peak = Math.max(peak, process.memoryUsage.rss());
    }
    peaks.push(`${whole(peak / 2 ** 20)} MB to ${whole(mark / 1e6)} MB`);
  }
}

/** Streams a gigabyte of games, and then the same as one gzip file. */
export async function pgnMemory(): Promise<void> {
  const bytes = readSample();
  if (!bytes) return;
  for (const format of ["plain", "gzip"]) {
    const peaks: string[] = [];
    const plain = repeated(bytes, peaks);
    const source = format === "plain" ? plain : gzipped(plain);
    const games = await countGames(source);
    console.log(`  ${format}: ${whole(games)} games; resident at most ${peaks.join(", ")}`);
  }
}

const gzipped = (chunks: Iterable<Buffer | string>): PgnSource =>
  Readable.from(chunks, { highWaterMark: 1 }).pipe(createGzip({ level: 1 }));
