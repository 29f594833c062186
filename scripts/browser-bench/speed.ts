// One way to time a search, whether UCI comes through a pipe or from a worker.
import { BENCH_POSITIONS } from "../../src/engine/bench-positions.js";

export const POSITIONS = [0, 1, 2, 3, 5, 9, 10, 13].map((index) => BENCH_POSITIONS[index]);
export const MOVETIME = 500;

export interface Conversation {
  ready(...commands: string[]): Promise<string[]>;
  search(...commands: string[]): Promise<string[]>;
}

/** By the engine's own count and clock. */
export async function nodesPerSecond(engine: Conversation, fen: string): Promise<number> {
  await engine.ready("ucinewgame", `position fen ${fen}`);
  const lines = await engine.search(`go movetime ${MOVETIME}`);
  return Number([...lines.join().matchAll(/ nps (\d+)/g)].at(-1)?.[1]);
}
