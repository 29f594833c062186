import { makePgn, type PgnWriteOptions } from "../../pgn/writer.js";
import { readGames, type TextOptions } from "../input.js";
import { writeOutput } from "../output/output.js";
import { showProgress } from "../report.js";

export function run(
  path: string,
  { out, encoding, width, ...parts }: PgnWriteOptions & TextOptions & { out?: string },
): Promise<void> {
  const options = { ...parts, width: width === 0 ? Number.POSITIVE_INFINITY : width };
  return writeOutput({ out, inputs: [path] }, async ({ write }) => {
    let games = 0;
    for await (const game of readGames(path, { encoding })) {
      await write(`${makePgn(game, options)}\n`);
      showProgress(`${++games} games`);
    }
  });
}
