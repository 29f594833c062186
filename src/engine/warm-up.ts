import { legalMoves } from "../board/move-list.js";
import { solveRookMates } from "../eval/rook-mate.js";
import { positionFromFen } from "../notation/fen.js";
import { clearTable, type TableHome } from "../search/buckets.js";
import { forgetGames } from "../search/deepening.js";
import { MAX_DEPTH, type SearchTask } from "../search/task.js";
import { BENCH_POSITIONS } from "./bench-positions.js";
import { connectTable } from "./compiled-search.js";

const NODES_EACH = 6000;
const TABLE_BYTES = 1 << 20;

/**
 * Searches enough for V8 to optimise the search before a clock is running, or for `milliseconds`.
 * It uses a small table, in the room or outside it as `table` is, since each has its own code.
 */
export async function warmUp(
  search: (task: SearchTask) => unknown,
  milliseconds: number,
  table: TableHome,
) {
  const deadline = performance.now() + milliseconds;
  connectTable(typeof table === "number" ? TABLE_BYTES : new ArrayBuffer(TABLE_BYTES));
  for (const fen of BENCH_POSITIONS) {
    if (performance.now() > deadline) break;
    const position = positionFromFen(fen);
    const root = { setup: position.toSetup(), history: [], candidates: legalMoves(position) };
    const limits = { depth: MAX_DEPTH, nodes: NODES_EACH, time: { soft: 100, hard: 100 } };
    await search({ ...root, ...limits, multiPv: 1, generation: 0 });
  }
  // Past the deadline too: a game first needs it when the clock is at its lowest.
  solveRookMates();
  forgetGames();
  clearTable(0, 1);
  connectTable(table);
}
