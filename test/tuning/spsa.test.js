import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { START_FEN } from "../../src/notation/fen.js";
import { params } from "../../src/search/parameters.js";
import { GameClock, parseTimeControl } from "../../tuning/game-clock.js";
import { Random } from "../../tuning/random.js";
import { adjudicate } from "../../tuning/sparring.js";
import { planTrial } from "../../tuning/spsa-step.js";
import { tempFolder } from "../support/files.js";
import { tool } from "./tools.js";

function newTuner() {
  const [state, openings] = ["state.json", "openings.epd"].map((name) => join(tempFolder(), name));
  writeFileSync(openings, `\ufeff${START_FEN}\r\n`, "utf16le");
  return {
    run: (flags) =>
      tool(["spsa", state, "--openings", openings, "--concurrency", "1", ...flags.split(" ")]),
    state: () => JSON.parse(readFileSync(state, "utf8")),
  };
}

test("a tuning game ends once both sides agree that it is won, or long level", () => {
  const level = Array(40).fill(5);
  expect(adjudicate([0, -400, -500, -400, -900])).toBe(-1);
  expect(adjudicate([400, 400, -400, 400])).toBeUndefined();
  expect([adjudicate(level), adjudicate(level.slice(1))]).toEqual([0, undefined]);
});

test("the tuner plays games, moves only the numbers named, and resumes", () => {
  const tuner = newTuner();
  const tune = (trials) => {
    const { stdout } = tuner.run(`--trials ${trials} --nodes 50 --only futilityBase`);
    expect(stdout).toMatch(/^futilityBase: \d+ → \d+\n$/);
    return tuner.state();
  };
  expect(tune(1)).toMatchObject({ version: 1, trial: 1 });
  expect(tune(3)).toMatchObject({ trial: 3, values: { razorMargin: params.razorMargin } });
});

test("the clock's numbers are tuned only in games with a clock", () => {
  const tune = (flags) => newTuner().run(`--trials 1 ${flags}`);
  expect(tune("--tc 0.2").stdout).toMatch(/^razorMargin: .*^timeScale: /ms);
  expect(tune("--nodes 50").stdout).toMatch(/^razorMargin: (?!.*^timeScale)/ms);
  expect(tune("--only timeScale").stderr).toContain("timeScale can be tuned only with --tc");
});

test.each(["", "0+1", "1+", "-1", "40/60", "1+0.1s"])("%j is no time control", (text) => {
  expect(() => parseTimeControl(text)).toThrow("base+increment in seconds");
});

test("a tuning game's clock charges the mover, and an increment does not save a late move", () => {
  const clock = new GameClock(parseTimeControl("1+0.05"));
  expect(clock.press("white", 300.5)).toBe(true);
  expect(clock.read("white")).toEqual({ remaining: 749.5, increment: 50 });
  expect(clock.read("black").remaining).toBe(1000);
  expect(clock.press("black", 1001)).toBe(false);
});

test("SPSA climbs a noisy hill", () => {
  const random = new Random(3);
  const parameters = ["a", "b"].map((name) => ({ name, min: 0, max: 100, step: 5 }));
  const strength = ({ a, b }) => -((a - 70) ** 2 + (b - 20) ** 2) / 200;
  let values = { a: 40, b: 50 };
  for (let trial = 0; trial < 2000; trial++) {
    const { plus, minus, conclude } = planTrial(parameters, values, trial / 2000, 0.02, random);
    values = conclude(strength(plus) - strength(minus) + random.next() * 4 - 2);
  }
  expect(Math.hypot(values.a - 70, values.b - 20)).toBeLessThan(3);
});
