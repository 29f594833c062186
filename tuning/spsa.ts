// npm run spsa: tunes the numbers of src/search/parameters.ts by games.
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Command, Option } from "commander";
import { positiveNumber, wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { PARAMETERS } from "../src/search/parameters.js";
import { parseTimeControl, type TimeControl } from "./game-clock.js";
import { readOpenings } from "./openings.js";
import { Random } from "./random.js";
import { Sparring } from "./sparring.js";
import { planTrial, type Values } from "./spsa-step.js";
import { writeAtomically } from "./train/checkpoint.js";

interface Options {
  openings: string;
  nodes: number;
  tc?: TimeControl;
  concurrency: number;
  trials: number;
  rate: number;
  stride: number;
  only?: string[];
}

interface State {
  version: 1;
  trial: number;
  values: Values;
}

const TRIALS_PER_REPORT = 50;

function loadState(path: string): State {
  const defaults = Object.fromEntries(PARAMETERS.map(({ name, value }) => [name, value]));
  const saved: State = existsSync(path)
    ? JSON.parse(readFileSync(path, "utf8"))
    : { version: 1, trial: 0, values: {} };
  if (saved.version !== 1) throw new Error(`${path} is not version 1 of the tuner's state`);
  return { ...saved, values: { ...defaults, ...saved.values } };
}

/** Games at fixed nodes say nothing about the clock, so its numbers would only wander. */
const isAboutTime = (name: string): boolean => name.startsWith("time");

function chooseParameters({ only, tc }: Options): typeof PARAMETERS {
  for (const name of only ?? []) {
    if (!PARAMETERS.some((parameter) => parameter.name === name))
      throw new Error(`There is no parameter named ${name}`);
    if (isAboutTime(name) && !tc) throw new Error(`${name} can be tuned only with --tc`);
  }
  return PARAMETERS.filter(({ name }) => only?.includes(name) ?? (tc || !isAboutTime(name)));
}

async function tune(path: string, options: Options): Promise<void> {
  const parameters = chooseParameters(options).map((parameter) => ({
    ...parameter,
    step: parameter.step * options.stride,
  }));
  const state = loadState(path);
  const openings = await readOpenings(options.openings);
  let started = state.trial;

  const runTrials = async (sparring: Sparring) => {
    while (started < options.trials) {
      const random = new Random(++started * 7919);
      const trial = planTrial(
        parameters,
        state.values,
        started / options.trials,
        options.rate,
        random,
      );
      const lead = await sparring.playPair(random.pick(openings), trial.plus, trial.minus);
      Object.assign(state.values, trial.conclude(lead));
      state.trial++;
      writeAtomically(path, JSON.stringify(state, null, 2));
      if (state.trial % TRIALS_PER_REPORT === 0)
        console.error(`trial ${state.trial} of ${options.trials}`);
    }
  };
  const boards = Array.from(
    { length: options.concurrency },
    () => new Sparring(options.tc ?? options.nodes),
  );
  try {
    await Promise.all(boards.map(runTrials));
  } finally {
    await Promise.all(boards.map((sparring) => sparring.close()));
  }
  for (const { name, value } of parameters)
    console.log(`${name}: ${value} → ${Math.round(state.values[name])}`);
}

runCommand(
  new Command("spsa")
    .description("Tune the search's numbers. Run the same command again to resume.")
    .argument("<state>", "a JSON file to keep progress in")
    .requiredOption("--openings <file>", "EPD")
    .option("--trials <n>", "pairs of games to play", wholeNumber(1), 2000)
    .option("--nodes <n>", "nodes a move", wholeNumber(1), 12_000)
    .addOption(
      new Option("--tc <seconds>", "base+increment, in place of nodes")
        .argParser(parseTimeControl)
        .conflicts("nodes"),
    )
    .option(
      "--rate <n>",
      "the share of a step that one net win moves each number",
      positiveNumber,
      0.02,
    )
    .option("--stride <n>", "multiply every step, to hear more over the noise", positiveNumber, 1)
    .option("--only <names...>", "tune these alone")
    .option("--concurrency <n>", "games at once", wholeNumber(1), availableParallelism())
    .action(tune),
);
