// Positions from real games, and what one of Stockfish 19's builds says of them.
import { commandLine } from "../scripts/programs.js";
import { stockfishFile } from "../scripts/stockfish.js";
import { UciClient } from "../scripts/uci-client.js";
import { WHITE } from "../src/board/piece.js";
import type { Position } from "../src/board/position.js";
import { readGames } from "../src/cli/input.js";
import { positionFromFen, positionToFen } from "../src/notation/fen.js";

/** The first `count` different positions of the games that are `wanted`. */
export async function readPositions(
  files: string[],
  count: number,
  wanted: (position: Position) => boolean,
): Promise<Position[]> {
  const positions = new Map<string, Position>();
  for (const file of files) {
    for await (const game of readGames(file)) {
      if (game.variant !== "chess") continue;
      for (const node of game.mainline()) {
        const fen = node.position().fen();
        const position = positionFromFen(fen);
        if (wanted(position)) positions.set(fen.split(" ", 2).join(), position);
        if (positions.size === count) return [...positions.values()];
      }
    }
  }
  if (positions.size === 0) throw new Error(`There are no usable positions in ${files.join(", ")}`);
  return [...positions.values()];
}

/** Both are for the side to move. */
export interface StaticScore {
  /** The network's own value, in Stockfish's internal units. */
  raw: number;
  centipawns: number;
}

/** Asks a build's `eval` about positions, of which none may be in check. */
export async function askStockfish(build: string, positions: Position[]): Promise<StaticScore[]> {
  const client = new UciClient(commandLine(stockfishFile(build)));
  const scores: StaticScore[] = [];
  try {
    await client.ready("uci", "setoption name UCI_Chess960 value true");
    for (const position of positions) {
      const fen = positionToFen(position);
      client.send(`position fen ${fen}`, "eval");
      const text = (await client.until("Final evaluation")).join("\n");
      const raw = Number(/(\S+) \(side to move, internal units\)/.exec(text)?.[1]);
      const pawns = Number(/Final evaluation +(\S+)/.exec(text)?.[1]);
      if (Number.isNaN(raw + pawns)) throw new Error(`${build} gave no score for ${fen}`);
      scores.push({ raw, centipawns: pawns * (position.turn === WHITE ? 100 : -100) });
    }
  } finally {
    await client.close();
  }
  return scores;
}
