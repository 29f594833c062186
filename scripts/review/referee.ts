// What Stockfish makes of each position. Answers are kept in a file, so that each is paid for once.
import type { Game } from "../../src/game/tree.js";
import { LINE_PLIES, type ScoredLine } from "../../src/review/choices.js";
import { turnsOf } from "../../src/review/turns.js";
import type { Evaluation } from "../../src/review/types.js";
import { UciClient } from "../uci-client.js";
import type { Cache } from "./cache.js";

export class Referee {
  private readonly clients: UciClient[];

  constructor(
    program: string,
    jobs: number,
    private readonly nodes: number,
    private readonly cache: Cache<ScoredLine>,
  ) {
    this.clients = Array.from({ length: jobs }, () => new UciClient([program]));
    for (const client of this.clients) client.send("uci");
  }

  /** The best line at the start, and after each move of the main line. */
  async lines(game: Game): Promise<ScoredLine[]> {
    const { cache, clients, nodes } = this;
    const lines: ScoredLine[] = [];
    const queue = turnsOf(game).entries();
    const work = async (client: UciClient) => {
      for (const [ply, { fen, history }] of queue) {
        const key = `${nodes} ${fen}`;
        const position = `position fen ${history.fen} moves ${history.moves.join(" ")}`;
        lines[ply] = cache.get(key) ?? cache.set(key, await this.search(client, position));
      }
    };
    await Promise.all(clients.map(work));
    return lines;
  }

  async close(): Promise<void> {
    await Promise.all(this.clients.map((client) => client.close()));
  }

  private async search(client: UciClient, position: string): Promise<ScoredLine> {
    await client.ready("ucinewgame", position);
    const lines = await client.search(`go nodes ${this.nodes}`);
    // A bound is what an unfinished iteration leaves, and no score.
    const info = lines.findLast((line) => / score /.test(line) && !/bound/.test(line)) ?? "";
    const [, type, value] = /score (cp|mate) (-?\d+)/.exec(info) ?? [];
    if (!type) throw new Error(`Stockfish gave no score for ${position}`);
    const score = { type, value: Number(value) } as Evaluation;
    return { score, pv: / pv (.+)/.exec(info)?.[1].split(" ", LINE_PLIES) ?? [] };
  }
}

/** Scores without moves, from a game's own `[%eval]` comments, as Lichess exports them. */
export function recordedLines(game: Game): (ScoredLine | undefined)[] {
  const turns = turnsOf(game);
  return [game.root, ...game.mainline()].map(({ comments }, ply) => {
    const [, mate, text] = /\[%eval (#?)(-?[\d.]+)/.exec(comments.join(" ")) ?? [];
    if (text === undefined) return undefined;
    const value = turns[ply].color === "white" ? Number(text) : -Number(text);
    return { score: mate ? { type: "mate", value } : { type: "cp", value: value * 100 }, pv: [] };
  });
}
