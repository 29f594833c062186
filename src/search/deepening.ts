// Iterative deepening: the entry to the search, and the decision to stop between iterations.
import { setRoot } from "../eval/accumulators.js";
import { setTableAge, tableUsage } from "./buckets.js";
import { clearCorrections } from "./correction.js";
import { clearHistory, fadeHistory } from "./history.js";
import { enterRoot, promiseOf, type RootObserver, searchRoot } from "./root.js";
import { bestFirst, RootMove } from "./root-move.js";
import { EXACT, INFINITE, isMate, MATE } from "./score.js";
import { found, probe } from "./table.js";
import { enterTablebase } from "./tablebase.js";
import type { SearchHost, SearchLine, SearchProgress, SearchTask } from "./task.js";
import { position, thread } from "./thread.js";
import { doubt } from "./time.js";
import { Watchdog } from "./watchdog.js";

/** Bounds and the move under search are reported only after this many milliseconds. */
const LONG_SEARCH = 3000;

/** Forgets what earlier games taught this thread. The shared table is cleared apart. */
export function forgetGames(): void {
  clearHistory();
  clearCorrections();
}

export function runSearch(task: SearchTask, host: SearchHost): SearchProgress {
  return new Deepening(task, host).run();
}

class Deepening implements RootObserver {
  private readonly watchdog: Watchdog;
  private readonly moves: RootMove[];
  private readonly staticEval: number;
  private stability = 0;
  private averageScore = Number.NaN;
  private softLimit = Number.POSITIVE_INFINITY;

  constructor(
    private readonly task: SearchTask,
    private readonly host: SearchHost,
  ) {
    position.load(task.setup);
    for (const move of task.history) position.make(move);
    setRoot(position);
    setTableAge(task.generation);
    fadeHistory();
    this.watchdog = new Watchdog(task, host);
    this.staticEval = enterRoot();
    const verdicts = enterTablebase(task);
    probe(position.state, 0);
    const rank = (move: number) => (move === found.move ? 1 << 20 : promiseOf(move));
    this.moves = task.candidates
      .toSorted((a, b) => rank(b) - rank(a))
      .map((move) => new RootMove(move, verdicts?.get(move)))
      .sort(bestFirst);
  }

  run(): SearchProgress {
    const { task, moves } = this;
    const lineCount = Math.min(task.multiPv, moves.length);
    for (let depth = 1; ; depth++) {
      const previousBest = moves[0];
      thread.rootDepth = depth;
      for (let rank = 0; rank < lineCount && !thread.isStopped; rank++) {
        thread.selectiveDepth = 0;
        searchRoot(moves, rank, depth, this);
        if (!thread.isStopped) this.sortFirst(rank + 1);
      }
      this.stability = moves[0] === previousBest ? this.stability + 1 : 0;
      const progress = this.progress();
      if (thread.isStopped || depth >= task.depth || this.isDone(depth, progress.lines))
        return progress;
      this.host.report(progress);
      this.watchdog.check();
    }
  }

  nodes(): number {
    return this.watchdog.nodes;
  }

  onMove(move: number, moveNumber: number): void {
    if (this.host.elapsed() > LONG_SEARCH) this.host.reportMove(thread.rootDepth, move, moveNumber);
  }

  onBound(): void {
    if (this.task.multiPv === 1 && this.host.elapsed() > LONG_SEARCH)
      this.host.report(this.progress());
  }

  /** Time spent pondering counts as thought, though the clock did not run. */
  isLate(): boolean {
    return this.host.elapsed() >= this.softLimit;
  }

  /** A later line can come out better than an earlier one, since each search learns from the last. */
  private sortFirst(count: number): void {
    this.moves.splice(0, count, ...this.moves.slice(0, count).sort(bestFirst));
  }

  private progress(): SearchProgress {
    const { host, moves } = this;
    const lines = moves
      .slice(0, this.task.multiPv)
      .sort(bestFirst)
      .flatMap((root) => (root.line ? root.present(root.line) : []));
    if (lines.length === 0) {
      const guess = { score: this.staticEval, bound: EXACT, pv: [moves[0].move] };
      lines.push(moves[0].present({ depth: 1, selectiveDepth: 1, ...guess }));
    }
    return {
      lines,
      nodes: host.shareNodes(this.nodes()),
      tablebaseHits: host.shareTablebaseHits(thread.tablebaseHits),
      tableUsage: tableUsage(),
    };
  }

  private isDone(depth: number, lines: SearchLine[]): boolean {
    const { task, host, moves } = this;
    const { score } = lines[0];
    const scoreDrop = Number.isNaN(this.averageScore) ? 0 : this.averageScore - score;
    this.averageScore = score + scoreDrop * 0.6;
    if (task.mate !== undefined && isMate(score) && MATE - score < task.mate * 2) return true;
    if (task.time === undefined) return false;

    // Searching far past a mate's length finds no shorter one.
    const isSettled = (line: SearchLine) =>
      isMate(line.score) && depth > (MATE - Math.abs(line.score)) * 2 + 10;
    if (lines.every(isSettled)) return true;
    if (task.time.soft === undefined || host.isPondering()) return false;
    const hasNoRival = moves.slice(1).every((root) => root.scoreToOvertake(moves[0]) === INFINITE);
    if (hasNoRival) return depth >= 6;
    const nodeShare = moves[0].nodes / this.nodes();
    this.softLimit = task.time.soft * doubt({ stability: this.stability, nodeShare, scoreDrop });
    return this.isLate();
  }
}
