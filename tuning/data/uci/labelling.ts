// Labelling by any UCI engine's search, through pipes.
import { START_FEN } from "../../../src/notation/fen.js";
import type { Random } from "../../random.js";
import type { ShardWriter } from "../shards.js";
import { startStudent } from "../student.js";
import { playGame } from "./game.js";
import { type TeacherOptions, UciTeacher } from "./teacher.js";

export interface UciPlan extends TeacherOptions {
  positions: number;
  skip: number;
  threads: number;
  books?: string[][];
}

const GAMES_IN_FLIGHT = 128;
const NAP_MS = 4;

/** Sleeping between reads lets answers pile up in the pipe, in place of a wake-up for every line. */
function napBetweenReads(): NodeJS.Timeout {
  const never = new Int32Array(new SharedArrayBuffer(4));
  return setInterval(() => Atomics.wait(never, 0, 0, NAP_MS), 1);
}

export async function labelOverUci(plan: UciPlan, writer: ShardWriter, random: Random) {
  const { books = [[START_FEN]] } = plan;
  const teachers = Array.from({ length: plan.threads }, () => new UciTeacher(plan));
  let naps: NodeJS.Timeout | undefined;
  startStudent();

  const playGames = async (teacher: UciTeacher) => {
    while (writer.positions < plan.positions) {
      await playGame(teacher, random.pick(random.pick(books)), plan.skip, random, writer);
    }
  };
  const keepBusy = async (teacher: UciTeacher) => {
    const { queuesCommands } = await teacher.ready;
    if (queuesCommands) naps ??= napBetweenReads();
    const games = queuesCommands ? GAMES_IN_FLIGHT : 1;
    await Promise.all(Array.from({ length: games }, () => playGames(teacher)));
  };
  try {
    await Promise.all(teachers.map((teacher) => Promise.race([keepBusy(teacher), teacher.failed])));
  } finally {
    writer.flush();
    clearInterval(naps);
    for (const teacher of teachers) teacher.close();
  }
}
