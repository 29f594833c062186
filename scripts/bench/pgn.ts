// Reading PGN with every move checked, beside chessops.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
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
  const games = await countGames(bytes);
  const [ours, theirs] = await medians(21, [
    () => timed(() => countGames(bytes)),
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
  console.log(`  ${whole(await countGames(repeated(bytes)))} games`);
}
