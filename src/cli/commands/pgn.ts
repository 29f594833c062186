import { makePgn, type PgnWriteOptions } from "../../pgn/writer.js";
import { readGames, showProgress, writeOutput } from "../io.js";

export function run(
  path: string,
  { out, width, ...parts }: PgnWriteOptions & { out?: string },
): Promise<void> {
  const options = { ...parts, width: width === 0 ? Number.POSITIVE_INFINITY : width };
  return writeOutput(out, async (write) => {
    let games = 0;
    for await (const game of readGames(path)) {
      await write(`${makePgn(game, options)}\n`);
      showProgress(`${++games} games`);
    }
  });
}
