import { legalMoves } from "../board/move-list.js";
import { positionFromFen } from "../notation/fen.js";
import { forgetGames, runSearch } from "../search/deepening.js";
import { attachTable } from "../search/table.js";
import { MAX_DEPTH, type SearchHost } from "../search/task.js";
import { BENCH_POSITIONS } from "./bench-positions.js";

const NODES_EACH = 6000;
const TABLE_BYTES = 1 << 20;

/**
 * Searches enough for V8 to optimise the search before a clock is running. It uses a table of its
 * own, so the real one must be attached again afterwards.
 */
export function warmUp(host: SearchHost): void {
  attachTable(new SharedArrayBuffer(TABLE_BYTES));
  for (const fen of BENCH_POSITIONS) {
    const position = positionFromFen(fen);
    const task = { setup: position.toSetup(), history: [], candidates: legalMoves(position) };
    const time = { soft: 100, hard: 100 };
    runSearch(
      { ...task, multiPv: 1, depth: MAX_DEPTH, nodes: NODES_EACH, time, generation: 0 },
      host,
    );
  }
  forgetGames();
}
