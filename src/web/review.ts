import { type MoveReview, reviewMove } from "../game/review.js";
import type { GameNode } from "../game/tree.js";
import { analyze } from "./client.js";
import { positionOf } from "./study.js";

const LIMITS = { num_moves_to_return: 1, time_limit: 0.25, depth_limit: 16 };

/** The engine's verdict on a main line, filled in a position at a time. */
export class Review {
  readonly nodes: GameNode[];
  /** White's winning chance at each node so far. */
  readonly chances: number[] = [];
  readonly moves = new Map<GameNode, MoveReview>();

  constructor(root: GameNode) {
    this.nodes = [root, ...root.mainline()];
  }

  async run(signal: AbortSignal, onStep: () => void): Promise<void> {
    let bestMove: string | undefined;
    for (const node of this.nodes) {
      const [line] = await analyze({ ...positionOf(node), ...LIMITS }, signal);
      const { move } = node;
      if (move && move.kind !== "null") {
        const before = this.chances[this.chances.length - 1];
        this.moves.set(
          node,
          reviewMove(move.color, before, line.winning_chance, move.uci === bestMove),
        );
      }
      this.chances.push(line.winning_chance);
      bestMove = line.pv[0];
      onStep();
    }
  }
}
