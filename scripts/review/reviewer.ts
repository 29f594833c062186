import { Engine } from "../../src/engine/engine.js";
import type { Game } from "../../src/game/tree.js";
import { makePgn } from "../../src/pgn/writer.js";
import {
  type GameReview,
  type ReviewCheckpoint,
  type ReviewEngine,
  type ReviewLimits,
  type ReviewProgress,
  reviewGame,
} from "../../src/review/index.js";
import type { Cache } from "./cache.js";

/** Reviews games on one thread, counting nodes: a busy machine gets fewer from the same time. */
export class Reviewer {
  private readonly engine = new Engine();
  private nodes = 0;
  private positions = 0;

  private readonly meteredEngine: ReviewEngine = {
    newGame: () => this.engine.newGame(),
    ready: () => this.engine.ready(),
    analyze: async (request) => {
      const analysis = await this.engine.analyze(request);
      this.nodes += analysis.nodes;
      return analysis;
    },
  };

  constructor(
    private readonly limits: ReviewLimits,
    private readonly searches?: Cache<ReviewCheckpoint>,
  ) {}

  review(game: Game): Promise<GameReview> {
    const { limits, searches } = this;
    const key = JSON.stringify([limits, makePgn(game, { comments: false, headers: false })]);
    const resume = searches?.get(key);
    const onProgress = ({ done, total, checkpoint }: ReviewProgress) => {
      if (resume || done < total) return;
      this.positions += total;
      searches?.set(key, checkpoint);
    };
    return reviewGame(game, this.meteredEngine, { ...limits, resume, onProgress });
  }

  effort(): string {
    if (this.positions === 0) return "Every review was taken from the kept searches.";
    return `Our nodes for a position: ${Math.round(this.nodes / this.positions)}`;
  }

  close(): Promise<void> {
    return this.engine.close();
  }
}
