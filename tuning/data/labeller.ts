// A thread that makes whole shards: our search plays, and Stockfish 19's network labels.
import { readFileSync } from "node:fs";
import { parseFen } from "../../src/notation/fen.js";
import { Random } from "../random.js";
import { Teacher, toCentipawns } from "../teacher/teacher.js";
import { MAX_LABEL } from "./format.js";
import { playGame, type Style } from "./self-play.js";
import { type ShardWriter, writeWholeShard } from "./shards.js";
import { randomStart } from "./starts.js";
import { startStudent } from "./student.js";

export interface LabellingPlan extends Style {
  folder: string;
  seed: number;
  /** The percentage of games that start from a made-up pawn structure. */
  structures: number;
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

/** The same plan and order always give the same bytes. */
export function createLabeller(plan: LabellingPlan): (order: ShardOrder) => Tally {
  const teacher = new Teacher();
  const player = plan.player ? readFileSync(plan.player) : undefined;

  function labelGame(writer: ShardWriter, random: Random): void {
    const start = plan.books
      ? parseFen(random.pick(random.pick(plan.books)))
      : randomStart(random, plan.structures / 100);
    playGame(start, plan, random, ({ root, members }) => {
      teacher.anchor(root);
      for (const member of members) {
        const score = toCentipawns(teacher.evaluate(member.board, member.turn));
        member.score = Math.min(Math.max(score, -MAX_LABEL), MAX_LABEL);
      }
      writer.add(root, members);
    });
  }

  return ({ index, positions }) => {
    const random = Random.forShard(plan.seed, index);
    const tally = { games: 0, positions: 0 };
    startStudent(player);
    writeWholeShard(plan.folder, index, (writer) => {
      for (; writer.positions < positions; tally.games++) labelGame(writer, random);
      tally.positions = writer.positions;
    });
    return tally;
  };
}
