// npm run check-teacher: compares our reading of Stockfish 19's two networks with their builds' own `eval`.
import { Command } from "commander";
import { FULL_ENGINE, LITE_ENGINE } from "../scripts/stockfish.js";
import { legalMoves } from "../src/board/move-list.js";
import { Position } from "../src/board/position.js";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { positionToFen } from "../src/notation/fen.js";
import { randomStart } from "./data/starts.js";
import { Random } from "./random.js";
import { askStockfish } from "./real-positions.js";
import { LiteTeacher } from "./teacher/lite.js";
import { FullTeacher, type Teacher } from "./teacher/teacher.js";

const MAX_PLIES = 200;
const KEPT_SHARE = 0.2;
const ANCHORED_SHARE = 0.3;

/** Random play reaches what sound games seldom do: many queens, and kings in the open. */
function randomPositions(count: number, random: Random): Position[] {
  const positions: Position[] = [];
  while (positions.length < count) {
    const game = Position.fromSetup(randomStart(random));
    for (let ply = 0; ply < MAX_PLIES && legalMoves(game).length > 0; ply++) {
      if (!game.state.inCheck && random.chance(KEPT_SHARE)) {
        positions.push(Position.fromSetup({ ...game.toSetup(), halfmoves: 0 }));
      }
      game.make(random.pick(legalMoves(game)));
    }
  }
  return positions.slice(0, count);
}

async function compare(teacher: Teacher, build: string, positions: Position[], random: Random) {
  const theirs = await askStockfish(build, positions);
  positions.forEach((position, index) => {
    if (random.chance(ANCHORED_SHARE)) teacher.anchor(position.squares);
    const ours = teacher.evaluate(position.squares, position.turn);
    const { raw } = theirs[index];
    if (ours !== raw)
      throw new Error(`Ours is ${ours} and ${build}'s ${raw} for ${positionToFen(position)}`);
  });
}

async function check(options: { positions: number; seed: number }): Promise<void> {
  const random = new Random(options.seed);
  const positions = randomPositions(options.positions, random);
  await compare(new LiteTeacher(), LITE_ENGINE, positions, random);
  await compare(new FullTeacher(), FULL_ENGINE, positions, random);
  console.log(`All ${positions.length} positions agree exactly, for both networks`);
}

runCommand(
  new Command("check-teacher")
    .description("Check the in-process teachers against Stockfish 19's own eval.")
    .option("--positions <n>", "from random games", wholeNumber(1), 10_000)
    .option("--seed <n>", "for those games", wholeNumber(0), 1)
    .action(check),
);
