import { availableParallelism, homedir } from "node:os";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { RANGES } from "../../engine/options.js";
import { positiveNumber, wholeNumber } from "../arguments.js";
import { load, withSyzygyOption } from "./common.js";

const databaseUrl = () =>
  new Option("--database-url <url>", "a PostgreSQL server that holds the queue").env(
    "DATABASE_URL",
  );

const dataFolder = () =>
  new Option("--data <dir>", "the embedded database's folder").default(join(homedir(), ".tabiya"));

const withQueueOptions = (command: Command, minWorkers: number, workers: number) =>
  withSyzygyOption(command)
    .addOption(databaseUrl())
    .option("--workers <n>", "jobs to search at once", wholeNumber(minWorkers, 256), workers)
    .option("--hash <mb>", "table size for each job", wholeNumber(...RANGES.hash), 32);

export function addService(program: Command): void {
  withQueueOptions(
    program.command("serve"),
    0,
    Math.min(Math.max(1, availableParallelism() - 1), 4),
  )
    .description("run the analysis service and its page")
    .option("--port <n>", "0 picks a free one", wholeNumber(0, 65_535), 5000)
    .option("--host <address>", "where to listen", "127.0.0.1")
    .addOption(dataFolder())
    .addOption(new Option("--token <secret>", "require this bearer token").env("TABIYA_TOKEN"))
    .option("--allow-host <names...>", "domain names that the service may be reached by")
    .option("--max-queue <n>", "the most jobs that may wait", wholeNumber(1), 100_000)
    .option(
      "--keep-days <n>",
      "remove results older than this; without it they stay",
      positiveNumber,
    )
    .action(load("service", "serve"));

  withQueueOptions(program.command("worker"), 1, 1)
    .description("run jobs from a service's queue in PostgreSQL")
    .action(load("service", "worker"));

  program
    .command("migrate")
    .description("create the service's tables or bring them up to date, and nothing else")
    .addOption(databaseUrl())
    .addOption(dataFolder())
    .action(load("service", "migrate"));
}
