import { messageOf } from "../board/errors.js";
import type { Move } from "../board/move.js";
import { checkPerftDepth } from "../board/perft.js";
import { EMPTY } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { makeUciMove } from "../notation/uci-move.js";
import type { SearchProgress } from "../search/task.js";
import { countTables, type TableCount } from "../syzygy/source.js";
import { chooseBookMove } from "./book-move.js";
import { Configuration } from "./configuration.js";
import { makeTask, resolveRoot, type Task, timeBudget } from "./request.js";
import { finishedGame, NO_PROGRESS, toAnalysis, toProgress } from "./results.js";
import { toScore } from "./score.js";
import type { ThreadEvent } from "./search-thread.js";
import { chooseLine, FULL_SKILL, weaken } from "./skill.js";
import type { PoolSettings, ThreadPool } from "./thread-pool.js";
import type {
  Analysis,
  AnalysisRequest,
  EngineOptions,
  PerftRequest,
  PositionRequest,
} from "./types.js";

/**
 * Tabiya for programs. Calls are served one at a time, in the order that they were made. Threads
 * start when first needed, and an idle engine does not keep the process alive.
 */
export class Engine {
  private readonly configuration: Configuration;
  private readonly pool: ThreadPool;
  private readonly closing = new AbortController();
  private queue: Promise<unknown> = Promise.resolve();

  /** A file given by URL is fetched by the first call, which rejects if it cannot be used. */
  constructor(options: Partial<EngineOptions> = {}) {
    this.configuration = new Configuration(options);
    this.pool = this.configuration.pool;
  }

  /** Changes options. If any is refused, all stay as they were. */
  configure(options: Partial<EngineOptions>): Promise<void> {
    return this.enqueue(() => this.configuration.change(options, this.closing.signal));
  }

  /** The Syzygy tables that were found in `syzygyPath`. */
  get tables(): TableCount {
    return countTables(this.pool.settings.tablebase ?? []);
  }

  /** Does the slow set-up now, so that it is not billed to the first search. */
  ready(): Promise<void> {
    return this.serve(() => this.pool.prepare({ warm: true }));
  }

  /** Forgets earlier searches. On one thread, the same request then gives the same result. */
  newGame(): Promise<void> {
    return this.enqueue(() => this.pool.forgetGames());
  }

  /** Rejects if a search thread cannot start or dies. The next call starts another. */
  analyze(request: AnalysisRequest = {}): Promise<Analysis> {
    return this.serve(async (askedAt) => {
      const root = resolveRoot(request);
      const { chess960 = false, skill = FULL_SKILL } = request;
      const task = weaken(makeTask(request, root), skill);
      const bookMove = this.consultBook(root.position, task.candidates, request);
      if (bookMove !== undefined) {
        const noSearch = toProgress(NO_PROGRESS, 0, request);
        return { ...toAnalysis(noSearch, [bookMove], chess960), fromBook: true };
      }
      const { result, time } =
        task.candidates.length === 0
          ? { result: finishedGame(root.position), time: 0 }
          : await this.search(task, request, askedAt);
      const progress = toProgress(result, time, request);
      request.onProgress?.(progress);
      return toAnalysis(progress, chooseLine(result.lines, skill, root.position).pv, chess960);
    });
  }

  /** The static score in centipawns for the side to move, with no search. */
  evaluate(request: PositionRequest = {}): Promise<number> {
    return this.serve(async () => {
      const setup = resolveRoot(request).position.toSetup();
      await this.pool.prepare({ warm: false });
      return toScore(await this.pool.leader.run("evaluate", setup)).value;
    });
  }

  /** Counts the sequences of `depth` legal moves. Aborting rejects, since part of a count is no use. */
  perft({ depth, signal, onMove, ...request }: PerftRequest): Promise<number> {
    return this.serve(async () => {
      checkPerftDepth(depth);
      const setup = resolveRoot(request).position.toSetup();
      if (depth === 0) return 1;
      await this.pool.prepare({ warm: false });
      signal?.throwIfAborted();
      const { leader } = this.pool;
      let total = 0;
      const count = (event: ThreadEvent) => {
        if (event.type !== "perft") return;
        total += event.leaves;
        onMove?.(makeUciMove(event.move, request.chess960), event.leaves);
      };
      // Perft checks no flags, for speed, so the only way to stop it is to replace its thread.
      const abandon = (reason: unknown) => void leader.close(reason);
      leader.onEvent = catching(count, abandon);
      await this.interruptibly(signal, abandon, () => leader.run("perft", setup, depth));
      return total;
    });
  }

  /** @internal For the tuner. The names change whenever the search does. */
  tune(parameters: PoolSettings["parameters"]): Promise<void> {
    return this.enqueue(() => this.pool.update({ parameters }));
  }

  /** @internal For the service: holds the search and its clock still until `resume` or its end. */
  suspend(): void {
    this.pool.order("suspend");
  }

  /** @internal */
  resume(): void {
    this.pool.order("resume");
  }

  /** Ends a running search, which still resolves, and frees the threads. Calls still waiting reject. */
  async close(): Promise<void> {
    this.closing.abort(new Error("The engine is closed"));
    await this.queue;
    await this.configuration.close();
  }

  private enqueue<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.queue.then(() => {
      this.closing.signal.throwIfAborted();
      return work();
    });
    this.queue = result.catch(() => {});
    return result;
  }

  /** Queues work that needs the engine's files. It is told when its turn came. */
  private serve<T>(work: (askedAt: number) => Promise<T>): Promise<T> {
    return this.enqueue(async () => {
      const askedAt = performance.now();
      await this.configuration.complete(this.closing.signal);
      return work(askedAt);
    });
  }

  /** Calls `interrupt` if `signal` aborts or the engine is closed before `work` has ended. */
  private async interruptibly<T>(
    signal: AbortSignal | undefined,
    interrupt: (reason: unknown) => void,
    work: () => Promise<T>,
  ): Promise<T> {
    const signals = signal ? [signal, this.closing.signal] : [this.closing.signal];
    const check = () => {
      const aborted = signals.find(({ aborted }) => aborted);
      if (aborted) interrupt(aborted.reason);
    };
    for (const each of signals) each.addEventListener("abort", check);
    try {
      check();
      return await work();
    } finally {
      for (const each of signals) each.removeEventListener("abort", check);
    }
  }

  private consultBook(position: Position, candidates: Move[], request: AnalysisRequest) {
    const { book, options } = this.configuration;
    if (!book || !request.book) return undefined;
    try {
      return chooseBookMove(book, position, candidates, request.book);
    } catch (error) {
      options.onWarning(messageOf(error));
      return undefined;
    }
  }

  private async search(
    task: Task,
    request: AnalysisRequest,
    askedAt: number,
  ): Promise<{ result: SearchProgress; time: number }> {
    const { pool } = this;
    const { signal, ponderUntil, chess960 = false } = request;
    let isRunning = true;
    const stop = () => isRunning && pool.order("stop");
    pool.resetOrders(ponderUntil !== undefined);
    ponderUntil?.then(() => isRunning && pool.order("endPondering"), stop);
    try {
      await pool.prepare({ warm: false });
      const startedAt = performance.now();
      const elapsed = () => performance.now() - startedAt;
      const time = timeBudget(
        request,
        this.configuration.options.moveOverhead,
        startedAt - askedAt,
        task.setup.board.filter((piece) => piece !== EMPTY).length,
      );
      const report = (event: ThreadEvent) => {
        if (event.type === "progress") {
          request.onProgress?.(toProgress(event.progress, elapsed(), request));
        } else if (event.type === "move") {
          const { depth, move, moveNumber } = event;
          request.onCurrentMove?.({ depth, move: makeUciMove(move, chess960), moveNumber });
        }
      };
      const listenerErrors: unknown[] = [];
      const onEvent = catching(report, (error) => {
        listenerErrors.push(error);
        stop();
      });
      const isHeard = request.onProgress || request.onCurrentMove;
      const result = await this.interruptibly(signal, stop, () =>
        pool.search({ ...task, time }, isHeard && onEvent),
      );
      if (listenerErrors.length > 0) throw listenerErrors[0];
      return { result, time: elapsed() };
    } finally {
      isRunning = false;
    }
  }
}

/** A caller's listener runs in a message handler, from where its error would reach nobody. */
function catching<T>(listener: (event: T) => void, onError: (error: unknown) => void) {
  return (event: T): void => {
    try {
      listener(event);
    } catch (error) {
      onError(error);
    }
  };
}
