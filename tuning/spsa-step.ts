// Simultaneous perturbation: nudge every number at once, play the two opposite nudges against each
// other, and lean towards the winner.
import type { Range } from "../src/search/parameters.js";
import type { Random } from "./random.js";

export type Values = Record<string, number>;

export interface Trial {
  plus: Values;
  minus: Values;
  /** The next values, given how many more games `plus` won than it lost. */
  conclude(lead: number): Values;
}

/** `progress` runs from 0 to 1. Both the nudges and the learning shrink as it does. */
export function planTrial(
  parameters: (Range & { name: string })[],
  values: Values,
  progress: number,
  rate: number,
  random: Random,
): Trial {
  const nudges = parameters.map(
    ({ step }) => step * (1.2 - 0.4 * progress) * (random.chance(0.5) ? 1 : -1),
  );
  const shifted = (factor: number, round = (value: number) => value): Values =>
    Object.fromEntries(
      parameters.map(({ name, min, max }, index) => [
        name,
        Math.min(max, Math.max(min, round(values[name] + nudges[index] * factor))),
      ]),
    );
  return {
    plus: shifted(1, Math.round),
    minus: shifted(-1, Math.round),
    conclude: (lead) => shifted((lead * rate) / (1 + 3 * progress)),
  };
}
