// npm run fit-wdl: fits the chance of winning to the engine's scores in games against itself.
import { Command } from "commander";
import { readGames } from "../src/cli/input.js";
import { runCommand } from "../src/cli/run-command.js";
import { EVEN_CHANCE_SCORE } from "../src/engine/score.js";
import { fitWinCurve, type Observation } from "./win-curve.js";

/** cutechess-cli's comments start "+0.31/12": pawns for the side that moved, and the depth. */
const SCORE_COMMENT = /^([+-]?\d+\.\d+)\/\d+/;
const MAX_CENTIPAWNS = 400;
/** Long drawn endings would otherwise outweigh the rest of the game. */
const MAX_PLIES = 120;

async function fit(files: string[]): Promise<void> {
  const observations: Observation[] = [];
  let games = 0;
  for (const file of files) {
    for await (const game of readGames(file)) {
      // Its result says nothing of its scores.
      if (game.headers.get("Termination") === "time forfeit") continue;
      const winner = { "1-0": "white", "0-1": "black" }[game.headers.get("Result") ?? ""];
      games++;
      for (const node of [...game.mainline()].slice(0, MAX_PLIES)) {
        const centipawns = Number(SCORE_COMMENT.exec(node.comments[0] ?? "")?.[1]) * 100;
        if (!(Math.abs(centipawns) <= MAX_CENTIPAWNS)) continue;
        const hasWon = winner === node.move?.color;
        observations.push(
          { centipawns, hasWon },
          { centipawns: -centipawns, hasWon: winner !== undefined && !hasWon },
        );
      }
    }
  }
  if (observations.length === 0) throw new Error("The games have no scores in their comments");
  const { even, spread } = fitWinCurve(observations);
  console.log(
    `${games} games, ${observations.length / 2} scores: half are won from ${even.toFixed(0)} cp. For src/engine/score.ts:`,
  );
  console.log(
    `EVEN_CHANCE_SCORE = ${Math.round((EVEN_CHANCE_SCORE * even) / 100)}\nSPREAD = ${Math.round((spread * 100) / even)}`,
  );
}

runCommand(
  new Command("fit-wdl")
    .description("Fit the score's scale to games that this build played against itself.")
    .argument("<pgn...>", "from npm run match -- --pgn")
    .action(fit),
);
