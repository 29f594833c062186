// npm run suites: what any UCI engines solve in EPD test suites, and whether their mates hold up.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { gradeAnswer } from "../src/cli/suite.js";
import type { Score } from "../src/engine/types.js";
import { type Epd, parseEpd } from "../src/library/epd.js";
import { parsePlayer, startPlayer } from "./match/player.js";
import type { UciClient } from "./uci-client.js";

interface Options {
  engines: string[];
  movetime: number;
  every: number;
}

async function ask(client: UciClient, { position }: Epd, movetime: number) {
  await client.ready("ucinewgame", `position fen ${position.fen()}`);
  const lines = await client.search(`go movetime ${movetime}`);
  const info = lines.findLast((line) => line.includes("score ")) ?? "";
  const [, type = "cp", value = "0"] = /score (cp|mate) (-?\d+)/.exec(info) ?? [];
  const bestMove = lines[lines.length - 1].split(" ")[1];
  return {
    bestMove: position.isLegal(bestMove) ? bestMove : null,
    score: { type, value: Number(value) } as Score,
    pv: info.split(" pv ")[1]?.trim().split(" ") ?? [],
  };
}

function endsInMate({ position }: Epd, pv: string[]): boolean {
  const chess = position.clone();
  return pv.every((move) => chess.isLegal(move) && chess.play(move)) && chess.isCheckmate();
}

async function runSuite(client: UciClient, tests: Epd[], movetime: number): Promise<string> {
  const total = { solved: 0, points: 0, maxPoints: 0, mates: 0, tooShort: 0, unfinished: 0 };
  for (const epd of tests) {
    const { bestMove, score, pv } = await ask(client, epd, movetime);
    const grade = gradeAnswer(epd, bestMove, score);
    total.solved += Number(grade.isSolved);
    total.points += grade.points;
    total.maxPoints += grade.maxPoints;
    if (epd.operations.dm === undefined || score.type !== "mate") continue;
    total.mates++;
    total.tooShort += Number(score.value / epd.operations.dm < 1);
    total.unfinished += Number(!endsInMate(epd, pv));
  }
  const points = total.maxPoints > 0 ? `, ${total.points} of ${total.maxPoints} points` : "";
  const mates = `; ${total.mates} mates reported, ${total.tooShort} too short, ${total.unfinished} with a line that does not end in mate`;
  return `${total.solved} of ${tests.length} solved${points}${total.mates > 0 ? mates : ""}`;
}

async function runSuites(files: string[], { engines, movetime, every }: Options): Promise<void> {
  for (const player of engines.map(parsePlayer)) {
    const client = await startPlayer(player);
    for (const file of files) {
      const lines = readFileSync(file, "utf8").trim().split(/\r?\n/);
      const tests = lines.filter((_, index) => index % every === 0).map(parseEpd);
      console.log(`${player.name}, ${basename(file)}: ${await runSuite(client, tests, movetime)}`);
    }
    await client.close();
  }
}

runCommand(
  new Command("suites")
    .description("Run EPD test suites on any UCI engines.")
    .argument("<files...>", "EPD files")
    .option("--engines <players...>", "as for npm run match", ["tabiya"])
    .option("--movetime <ms>", "time for each position", wholeNumber(1), 100)
    .option("--every <n>", "take only every nth position", wholeNumber(1), 1)
    .action(runSuites),
);
