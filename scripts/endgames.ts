// npm run endgames: whether an engine mates a bare king from random starts, against another.
import { Command } from "commander";
import { wholeNumber } from "../src/cli/arguments.js";
import { runCommand } from "../src/cli/run-command.js";
import { Chess } from "../src/library/chess.js";
import { parsePiece } from "../src/library/pieces.js";
import { Setup } from "../src/library/setup.js";
import { SQUARES } from "../src/library/squares.js";
import { Random } from "../tuning/random.js";
import { parsePlayer, startPlayer } from "./match/player.js";
import type { UciClient } from "./uci-client.js";

const ENDINGS = ["KQ", "KR", "KBB", "KBN"];

/** White to move, with no piece hanging, so that the position is certainly won. */
function randomStart(army: string, random: Random): Chess {
  for (;;) {
    const setup = new Setup();
    for (const letter of `${army}k`) setup.put(random.pick(SQUARES), parsePiece(letter));
    if (setup.count() <= army.length || setup.status().length > 0) continue;
    const chess = new Chess(setup);
    const isHarried = [...chess.pieces({ color: "white" })].some((square) =>
      chess.isAttacked(square, "black"),
    );
    if (!isHarried && !chess.outcome()) return chess;
  }
}

async function playOut(chess: Chess, clients: UciClient[], movetime: number): Promise<boolean> {
  const position = `position fen ${chess.fen()} moves`;
  const moves: string[] = [];
  for (const client of clients) await client.ready("ucinewgame");
  while (!chess.outcome() && chess.halfmoves < 100 && chess.repetitions() < 3) {
    const lines = await clients[moves.length % 2].search(
      `${position} ${moves.join(" ")}`,
      `go movetime ${movetime}`,
    );
    moves.push(chess.play(lines[lines.length - 1].split(" ")[1]).uci);
  }
  return chess.isCheckmate();
}

async function endgames(
  defender: string,
  { attacker, games, movetime }: { attacker: string; games: number; movetime: number },
): Promise<void> {
  const clients = await Promise.all([attacker, defender].map(parsePlayer).map(startPlayer));
  const random = new Random(1);
  for (const army of ENDINGS) {
    const lengths: number[] = [];
    for (let game = 0; game < games; game++) {
      const chess = randomStart(army, random);
      if (await playOut(chess, clients, movetime)) lengths.push(chess.fullmoves);
      else console.log(`Not won: ${chess.start().fen()}`);
    }
    const mean = (lengths.reduce((sum, length) => sum + length, 0) / lengths.length).toFixed(1);
    console.log(
      `${army}–K: ${lengths.length} of ${games} won, in ${mean} moves on average and ${Math.max(...lengths)} at most`,
    );
  }
  await Promise.all(clients.map((client) => client.close()));
}

runCommand(
  new Command("endgames")
    .description("Play the basic mates against a defender.")
    .argument("[defender]", "as for npm run match", "stockfish")
    .option("--attacker <player>", "as for npm run match", "tabiya")
    .option("--games <n>", "for each ending", wholeNumber(1), 10)
    .option("--movetime <ms>", "for both sides", wholeNumber(1), 100)
    .action(endgames),
);
