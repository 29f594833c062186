// A thread that makes whole shards: our search plays, and Stockfish 19's network labels.
import { readFileSync } from "node:fs";
import type { Setup } from "../../src/board/setup.js";
import { parseFen } from "../../src/notation/fen.js";
import { Random } from "../random.js";
import { FullTeacher, toCentipawns } from "../teacher/teacher.js";
import { SCORE_PER_CENTIPAWN } from "../train/layout.js";
import { Stock } from "./crosses.js";
import { type Family, MAX_LABEL } from "./format.js";
import { playGame, type Style } from "./self-play.js";
import { type ShardWriter, writeWholeShard } from "./shards.js";
import { randomStart } from "./starts.js";
import { isLevel, startStudent } from "./student.js";

export interface LabellingPlan extends Style {
  folder: string;
  seed: number;
  /** The percentage of games that start from a made-up pawn structure. */
  structures: number;
  /** The percentage of games that are short, and start from a cross of two earlier positions. */
  crosses?: number;
  /** The path of the network that plays. */
  player?: string;
  books?: string[][];
}

export interface ShardOrder {
  index: number;
  positions: number;
}

export interface Tally {
  games: number;
  positions: number;
}

const SEARCHES_PER_CROSS = 2;

/** The same plan and order always give the same bytes. */
export function createLabeller(plan: LabellingPlan): (order: ShardOrder) => Tally {
  const teacher = new FullTeacher();
  const player = plan.player ? readFileSync(plan.player) : undefined;

  const freshStart = (random: Random): Setup =>
    plan.books
      ? parseFen(random.pick(random.pick(plan.books)))
      : randomStart(random, plan.structures / 100);
  const isFit = (setup: Setup) => isLevel(setup, plan.lead * SCORE_PER_CENTIPAWN);

  function labelGame(writer: ShardWriter, stock: Stock, random: Random): void {
    const label = ({ root, members }: Family) => {
      teacher.anchor(root);
      for (const member of members) {
        const score = toCentipawns(teacher.evaluate(member.board, member.turn));
        member.score = Math.min(Math.max(score, -MAX_LABEL), MAX_LABEL);
      }
      writer.add(root, members);
      if (plan.crosses && Math.abs(members[0].score) <= plan.lead) stock.add(root);
    };
    const cross = plan.crosses && random.chance(plan.crosses / 100) && stock.cross(random, isFit);
    if (cross) playGame(cross, plan, random, label, SEARCHES_PER_CROSS);
    else playGame(freshStart(random), plan, random, label);
  }

  return ({ index, positions }) => {
    const random = Random.forShard(plan.seed, index);
    const tally = { games: 0, positions: 0 };
    const stock = new Stock();
    startStudent(player);
    writeWholeShard(plan.folder, index, (writer) => {
      for (; writer.positions < positions; tally.games++) labelGame(writer, stock, random);
      tally.positions = writer.positions;
    });
    return tally;
  };
}
