// npm run match: a gauntlet or an SPRT under cutechess-cli.
import { availableParallelism } from "node:os";
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { type MatchOptions, playMatch } from "./match/cutechess.js";
import { parsePlayer } from "./match/player.js";

const GAMES_PER_REPORT = 20;

async function match(specs: string[], options: MatchOptions): Promise<void> {
  if (specs.length < 2) throw new Error("Name at least two players");
  if (options.sprt && (specs.length > 2 || !/^-?[\d.]+,-?[\d.]+$/.test(options.sprt))) {
    throw new Error("An SPRT takes two players, and bounds such as 0,10");
  }
  const players = specs.map(parsePlayer);
  players.forEach((player, index) => {
    if (players.findIndex(({ name }) => name === player.name) < index)
      player.name += `#${index + 1}`;
  });
  if (!options.openings)
    console.error("Without --openings, games will repeat and the error bars mislead.");

  let verdict: string | undefined;
  const result = await playMatch(players, options, (line, scoreboard, isResult) => {
    if (line.startsWith("SPRT") && options.sprt) verdict = line;
    if (line.startsWith("Warning")) console.error(line);
    if (isResult && scoreboard.games.length % GAMES_PER_REPORT === 0)
      console.error(scoreboard.summary().join("\n"));
  });
  console.log(
    [...result.summary(), `Forfeits: ${result.forfeits.length}`, ...result.forfeits].join("\n"),
  );
  if (verdict) console.log(verdict);
}

runCommand(
  new Command("match")
    .description("Play the first player against each of the others, in pairs of games.")
    .argument(
      "<players...>",
      "tabiya, lite, full, a .nnue file or any UCI engine, then any of: ,Option=value ,name=… ,ponder",
    )
    .option("--games <n>", "against each opponent", wholeNumber(2), 100)
    .option("--tc <seconds>", "base+increment", "5+0.05")
    .option("--nodes <n>", "nodes a move, in place of a clock", wholeNumber(1))
    .option("--hash <mb>", "for every player", wholeNumber(1), 16)
    .option("--concurrency <n>", "games at once", wholeNumber(1), availableParallelism())
    .option("--openings <file>", "EPD or PGN; each is played with both colours")
    .option("--chess960", "play Chess960")
    .option("--sprt <elo0,elo1>", "stop once one of two Elo differences is accepted")
    .option("--adjudicate", "end games that both engines agree are decided")
    .option("--pgn <file>", "append the games to this file")
    .option("--seed <n>", "for the order of openings", wholeNumber(1))
    .action(match),
);
