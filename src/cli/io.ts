import { type Output, writeOutput as write } from "./output/output.js";

export { readGames, readInput } from "./input.js";
export { reportFault, showProgress } from "./report.js";

export const writeOutput = (
  out: string | undefined,
  produce: (write: Output["write"]) => Promise<unknown>,
): Promise<void> => write({ out, inputs: [] }, (output) => produce(output.write));
