// Reading PGN with every move checked, beside chessops.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { startingPosition, parsePgn as theirParsePgn, walk } from "chessops/pgn";
import { parseSan } from "chessops/san";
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

function readWithChessops(bytes: Buffer): void {
  for (const game of theirParsePgn(bytes.toString())) {
    const start = startingPosition(game.headers).unwrap();
    walk(game.moves, start, (position, { san }) => {
      const move = parseSan(position, san);
      if (!move) throw new Error(`chessops refused ${san}`);
      position.play(move);
    });
  }
}

export async function pgn(): Promise<void> {
  const bytes = readSample();
  if (!bytes) return;
  const games = tabiya.parsePgn(bytes).length;
  const [ours, theirs] = await medians(15, [
    () => timed(() => tabiya.parsePgn(bytes)),
    () => timed(() => readWithChessops(bytes)),
  ]);
  const perSecond = (time: number) => whole((games / time) * 1000);
  console.log(
    `  ${perSecond(ours)} games a second: ${ratio(theirs, ours)} chessops (${perSecond(theirs)})`,
  );
}

/** Streams the sample over and over, to a gigabyte. */
export async function pgnMemory(): Promise<void> {
  const bytes = readSample();
  if (!bytes) return;
  function* repeated(sample: Buffer) {
    for (let read = 0, mark = 1e7; mark <= 1e9; read += sample.length) {
      yield* [sample, "\n"];
      if (read < mark) continue;
      console.log(
        `  after ${whole(mark / 1e6)} MB: ${whole(process.memoryUsage.rss() / 2 ** 20)} MB resident`,
      );
      mark *= 10;
    }
  }
  let games = 0;
  for await (const _ of tabiya.readPgn(repeated(bytes))) games++;
  console.log(`  ${whole(games)} games`);
}
