import { ChessError } from "../../board/errors.js";
import type { Game } from "../../game/tree.js";
import { nameOpening } from "../../openings/index.js";
import { makePgn } from "../../pgn/writer.js";
import {
  annotateGame,
  type GameReview,
  type ReviewLimits,
  reviewGame,
} from "../../review/index.js";
import { requireStandard } from "../../variants/names.js";
import { VERSION } from "../../version.js";
import type { Output } from "../output/output.js";
import { reportFault, showProgress } from "../report.js";
import type { EnginePool } from "./engine-pool.js";
import { inOrder } from "./in-order.js";
import { Workload } from "./workload.js";

/** All that changes a review. A run goes on from an unfinished one only if these are the same. */
export interface Settings extends ReviewLimits {
  syzygy?: string;
}

/** A game's text, and the recipe by which a later run can find it. */
type Piece = [text: string, recipe: string];

/** Enough to know the time left for a night's work, and few enough to hold in memory. */
const GAMES_AHEAD = 5000;

/** Reviews the games of one input side by side, and writes them in their order. */
export class Annotator {
  private readonly workload = new Workload();
  private readonly unwritten = new Set<Piece>();
  private readonly stopping = new AbortController();

  constructor(
    private readonly input: string,
    private readonly settings: Settings,
    private readonly engines: EnginePool,
    private readonly output: Output,
  ) {}

  async run(games: AsyncIterable<Game>): Promise<void> {
    const { output, unwritten, workload } = this;
    output.onStop(() => unwritten);
    async function* toTheEnd() {
      yield* games;
      workload.isWhole = true;
    }
    await inOrder(
      toTheEnd(),
      GAMES_AHEAD,
      async (game) => {
        const piece = await this.annotate(game);
        unwritten.add(piece);
        return piece;
      },
      async (piece) => {
        await output.write(...piece);
        unwritten.delete(piece);
      },
    ).finally(() => this.stopping.abort());
  }

  private async annotate(game: Game): Promise<Piece> {
    const original = `${makePgn(game)}\n`;
    const recipe = JSON.stringify([VERSION, this.settings, original]);
    const finished = this.needsReview(game) ? this.output.recall(recipe) : original;
    const onDone = this.workload.add(finished ? 0 : [...game.mainline()].length + 1);
    if (finished) return [finished, recipe];
    annotateGame(game, await this.review(game, onDone));
    nameOpening(game);
    return [`${makePgn(game)}\n`, recipe];
  }

  private needsReview({ root, headers, variant }: Game): boolean {
    if (root.variations.length === 0) return false;
    try {
      requireStandard(variant);
      return true;
    } catch (error) {
      if (!(error instanceof ChessError)) throw error;
      const name = `${headers.get("White")} – ${headers.get("Black")}`;
      reportFault(this.input, `${name} is left as it was: ${error.message}`);
      return false;
    }
  }

  private review(game: Game, onDone: (positions: number) => void): Promise<GameReview> {
    const { workload } = this;
    return this.engines.use(
      () => workload.gamesLeft,
      (engine) =>
        reviewGame(game, engine, {
          ...this.settings,
          signal: this.stopping.signal,
          onProgress: ({ done }) => {
            onDone(done);
            showProgress(String(workload));
          },
        }),
    );
  }
}
