// What Stockfish makes of each position. Answers are kept in a file, so that each is paid for once.
import type { Score } from "../../src/engine/types.js";
import type { Game } from "../../src/game/tree.js";
import { winningChance } from "../../src/review/scores.js";
import { UciClient } from "../uci-client.js";
import type { Cache } from "./cache.js";

export class Referee {
  private readonly client: UciClient;

  constructor(
    program: string,
    private readonly nodes: number,
    private readonly cache: Cache<Score>,
  ) {
    this.client = new UciClient([program]);
    this.client.send("uci");
  }

  /** White's winning chance at the start, and after each move of the main line. */
  async chances(game: Game): Promise<number[]> {
    const chess = game.start();
    let command = `position fen ${chess.fen()} moves`;
    const chanceHere = async () => {
      const chance = winningChance(await this.ask(chess.fen(), command));
      return chess.turn === "white" ? chance : 1 - chance;
    };
    const chances = [await chanceHere()];
    for (const node of game.mainline()) {
      command += ` ${chess.play(node.san as string).uci}`;
      chances.push(await chanceHere());
    }
    return chances;
  }

  close(): Promise<void> {
    return this.client.close();
  }

  /** The score for the side to move. */
  private async ask(fen: string, position: string): Promise<Score> {
    const key = `${this.nodes} ${fen}`;
    const known = this.cache.get(key);
    if (known) return known;
    await this.client.ready("ucinewgame", position);
    const lines = await this.client.search(`go nodes ${this.nodes}`);
    // A bound is what an unfinished iteration leaves, and no score.
    const info = lines.findLast((line) => / score /.test(line) && !/bound/.test(line)) ?? "";
    const [, type, value] = /score (cp|mate) (-?\d+)/.exec(info) ?? [];
    if (!type) throw new Error(`Stockfish gave no score for ${fen}`);
    const score = { type, value: Number(value) } as Score;
    this.cache.set(key, score);
    return score;
  }
}

/** The same from a game's own `[%eval]` comments, as Lichess exports them. NaN where there is none. */
export function recordedChances(game: Game): number[] {
  return [game.root, ...game.mainline()].map(({ comments }) => {
    const [, mate, value] = /\[%eval (#?)(-?[\d.]+)/.exec(comments.join(" ")) ?? [];
    if (value === undefined) return Number.NaN;
    return winningChance(
      mate ? { type: "mate", value: Number(value) } : { type: "cp", value: Number(value) * 100 },
    );
  });
}
