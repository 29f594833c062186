// npm run fuzz: runs test/properties over and over, with a new seed each round.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError } from "commander";

/** A round takes a minute or two. One that takes this long has hung. */
const HANG_MINUTES = 15;
const MS_A_MINUTE = 60_000;

function positive(text) {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

/** Whether every property held. Threads are used, so that killing Vitest ends one that hangs. */
function runRound(seed, until, only) {
  const vitest = ["node_modules/vitest/vitest.mjs", "run", "--project=main", "--pool=threads"];
  const options = ["--no-file-parallelism", "--reporter=dot", "--testTimeout=0"];
  const { status, error } = spawnSync(
    process.execPath,
    [...vitest, ...options, `test/properties/${only}`],
    {
      env: { ...process.env, FUZZ_SEED: String(seed), FUZZ_UNTIL: String(until) },
      stdio: "inherit",
      timeout: HANG_MINUTES * MS_A_MINUTE,
      killSignal: "SIGKILL",
    },
  );
  if (error) console.error(error.code === "ETIMEDOUT" ? "A property hangs." : error.message);
  return status === 0;
}

function fuzz(minutes, { seed, only = "", keepGoing }) {
  const until = Date.now() + minutes * MS_A_MINUTE;
  const first = seed ?? randomInt(1, 2 ** 30);
  const failed = [];
  let rounds = 0;
  do {
    const roundSeed = first + rounds++;
    console.log(`Round ${rounds}, with seed ${roundSeed}`);
    if (!runRound(roundSeed, until, only)) failed.push(roundSeed);
  } while (Date.now() < until && (keepGoing || failed.length === 0));
  console.log(`${rounds - failed.length} of ${rounds} rounds passed.`);
  for (const each of failed)
    console.log(`To fail again: npm run fuzz -- ${minutes} --seed ${each}`);
  if (failed.length > 0) process.exitCode = 1;
}

new Command("fuzz")
  .description("Check the properties of Tabiya's readers on new input, for as long as asked.")
  .argument("<minutes>", "how long to go on", positive)
  .option("--seed <number>", "the first round's seed, in place of a random one", positive)
  .option("--only <name>", "one file of test/properties: pgn, notation, uci, book or network")
  .option("--keep-going", "do not stop at the first round that fails")
  .action(fuzz)
  .parse();
