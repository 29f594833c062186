import { availableParallelism, homedir } from "node:os";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { RANGES } from "../../engine/options.js";
import { positiveNumber, wholeNumber } from "../arguments.js";
import { load } from "./common.js";

const withQueueOptions = (command: Command, minWorkers: number, workers: number) =>
  command
    .addOption(
      new Option("--database-url <url>", "a PostgreSQL server that holds the queue").env(
        "DATABASE_URL",
      ),
    )
    .option("--workers <n>", "jobs to run at once", wholeNumber(minWorkers, 256), workers)
    .option("--hash <mb>", "table size for each worker", wholeNumber(...RANGES.hash), 32);

export function addService(program: Command): void {
  withQueueOptions(
    program.command("serve"),
    0,
    Math.min(Math.max(1, availableParallelism() - 1), 4),
  )
    .description("run the analysis service and its page")
    .option("--port <n>", "0 picks a free one", wholeNumber(0, 65_535), 5000)
    .option("--host <address>", "where to listen", "127.0.0.1")
    .option("--data <dir>", "the embedded database's folder", join(homedir(), ".tabiya"))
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
}
