// npm run spsa: tunes the numbers of src/search/parameters.ts by games.
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Command } from "commander";
import { type MatchOptions, playMatch } from "../scripts/match/cutechess.js";
import { parsePlayer } from "../scripts/match/player.js";
import { positiveNumber, wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { PARAMETERS } from "../src/search/parameters.js";
import { Random } from "./random.js";
import { planTrial, type Values } from "./spsa-step.js";
import { writeAtomically } from "./train/checkpoint.js";

interface Options extends MatchOptions {
  trials: number;
  rate: number;
  only?: string[];
}

interface State {
  version: 1;
  trial: number;
  values: Values;
}

function loadState(path: string): State {
  const defaults = Object.fromEntries(PARAMETERS.map(({ name, value }) => [name, value]));
  const saved: State = existsSync(path)
    ? JSON.parse(readFileSync(path, "utf8"))
    : { version: 1, trial: 0, values: {} };
  if (saved.version !== 1) throw new Error(`${path} is not version 1 of the tuner's state`);
  return { ...saved, values: { ...defaults, ...saved.values } };
}

async function tune(path: string, options: Options): Promise<void> {
  const unknown = options.only?.find(
    (name) => !PARAMETERS.some((parameter) => parameter.name === name),
  );
  if (unknown) throw new Error(`There is no parameter named ${unknown}`);
  const parameters = PARAMETERS.filter(({ name }) => options.only?.includes(name) ?? true);
  const state = loadState(path);
  // The engines inherit this, and offer each parameter as an option.
  process.env.TABIYA_TUNING = "1";
  while (state.trial < options.trials) {
    const seed = ++state.trial;
    const trial = planTrial(
      parameters,
      state.values,
      seed / options.trials,
      options.rate,
      new Random(seed * 7919),
    );
    const players = (["plus", "minus"] as const).map((name) => ({
      ...parsePlayer("tabiya"),
      name,
      options: trial[name],
    }));
    const { games } = await playMatch(players, { ...options, hash: 4, adjudicate: true, seed });
    const lead = games.reduce((sum, { score }) => sum + 2 * score - 1, 0);
    Object.assign(state.values, trial.conclude(lead));
    writeAtomically(path, JSON.stringify(state, null, 2));
    console.error(
      `trial ${state.trial} of ${options.trials}: ${lead > 0 ? "+" : ""}${lead} in ${games.length} games`,
    );
  }
  for (const { name, value } of parameters)
    console.log(`${name}: ${value} → ${Math.round(state.values[name])}`);
}

runCommand(
  new Command("spsa")
    .description("Tune the search's numbers. Run the same command again to resume.")
    .argument("<state>", "a JSON file to keep progress in")
    .requiredOption("--openings <file>", "EPD or PGN")
    .option("--trials <n>", "matches to play", wholeNumber(1), 1000)
    .option("--games <n>", "in each trial", wholeNumber(2), 16)
    .option("--tc <seconds>", "base+increment", "1+0.01")
    .option("--nodes <n>", "nodes a move, in place of a clock", wholeNumber(1))
    .option(
      "--rate <n>",
      "the share of a step that one net win moves each number",
      positiveNumber,
      0.02,
    )
    .option("--only <names...>", "tune these alone")
    .option("--concurrency <n>", "games at once", wholeNumber(1), availableParallelism())
    .action(tune),
);
