import { ChessError } from "../../board/errors.js";
import { Engine } from "../../engine/engine.js";
import { makePgn } from "../../pgn/writer.js";
import { annotateGame } from "../annotator.js";
import { readGames, reportFault, showProgress, writeOutput } from "../io.js";

interface Options {
  movetime?: number;
  depth?: number;
  hash: number;
  threads: number;
  out?: string;
}

const DEFAULT_MOVETIME = 300;

export async function run(
  path: string,
  { depth, movetime, hash, threads, out }: Options,
): Promise<void> {
  const engine = new Engine({ hash, threads });
  const limits = {
    depth,
    movetime: movetime ?? (depth === undefined ? DEFAULT_MOVETIME : undefined),
  };
  let games = 0;
  await writeOutput(out, async (write) => {
    for await (const game of readGames(path)) {
      const name = `${game.headers.get("White")} – ${game.headers.get("Black")}`;
      games++;
      try {
        await annotateGame(game, engine, limits, (done, total) =>
          showProgress(`Game ${games}: position ${done} of ${total}`),
        );
      } catch (error) {
        if (!(error instanceof ChessError)) throw error;
        reportFault(path, `${name} is left as it was: ${error.message}`);
      }
      await write(`${makePgn(game)}\n`);
    }
  }).finally(() => engine.close());
}
