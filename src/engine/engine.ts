import { messageOf } from "../board/errors.js";
import type { Move } from "../board/move.js";
import { checkPerftDepth } from "../board/perft.js";
import type { Position } from "../board/position.js";
import { BookFile } from "../book/book-file.js";
import { bookMoves, chooseByWeight } from "../book/lookup.js";
import { makeUciMove } from "../notation/uci-move.js";
import type { SearchProgress } from "../search/task.js";
import { checkRange, DEFAULT_OPTIONS, readNetworkFile } from "./options.js";
import { makeTask, resolveRoot, type Task } from "./request.js";
import { finishedGame, NO_PROGRESS, toAnalysis, toProgress } from "./results.js";
import { toScore } from "./score.js";
import { now } from "./signals.js";
import { chooseLine, FULL_SKILL, weaken } from "./skill.js";
import { allocateTable } from "./table-memory.js";
import { ThreadDeath } from "./thread-handle.js";
import { type PoolSettings, ThreadPool } from "./thread-pool.js";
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
  private options = DEFAULT_OPTIONS;
  private readonly pool: ThreadPool;
  private book: BookFile | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(options: Partial<EngineOptions> = {}) {
    const { threads, hash } = DEFAULT_OPTIONS;
    const settings = { threads, table: allocateTable(hash), network: undefined, parameters: {} };
    this.pool = new ThreadPool(settings, (message) => this.options.onWarning(message));
    this.apply(options);
  }

  /** Changes options. If any is refused, all stay as they were. */
  configure(options: Partial<EngineOptions>): Promise<void> {
    return this.enqueue(() => this.apply(options));
  }

  /** Does the slow set-up now, so that it is not billed to the first search. */
  ready(): Promise<void> {
    return this.enqueue(() => this.pool.prepare({ warm: true }));
  }

  /** Forgets earlier searches. On one thread, the same request then gives the same result. */
  newGame(): Promise<void> {
    return this.enqueue(() => this.pool.forgetGames());
  }

  analyze(request: AnalysisRequest = {}): Promise<Analysis> {
    return this.enqueue(async () => {
      const startedAt = now();
      const root = resolveRoot(request);
      const { chess960 = false, skill = FULL_SKILL } = request;
      const task = weaken(makeTask(request, root, this.options.moveOverhead), skill);
      const bookMove = this.chooseBookMove(root.position, task.candidates, request);
      if (bookMove !== undefined) {
        return {
          ...toAnalysis(toProgress(NO_PROGRESS, 0, request), [bookMove], chess960),
          fromBook: true,
        };
      }
      const result =
        task.candidates.length === 0
          ? finishedGame(root.position)
          : await this.search(task, request, startedAt);
      const progress = toProgress(result, now() - startedAt, request);
      request.onProgress?.(progress);
      const choice =
        chooseLine(result.lines, skill, root.position)?.pv ?? task.candidates.slice(0, 1);
      return toAnalysis(progress, choice, chess960);
    });
  }

  /** The static score in centipawns for the side to move, with no search. */
  evaluate(request: PositionRequest = {}): Promise<number> {
    return this.enqueue(async () => {
      const setup = resolveRoot(request).position.toSetup();
      await this.pool.prepare({ warm: false });
      return toScore(await this.pool.leader.run("evaluate", setup)).value;
    });
  }

  /** Counts the sequences of `depth` legal moves. Aborting rejects, since part of a count is no use. */
  perft({ depth, signal, onMove, ...request }: PerftRequest): Promise<number> {
    return this.enqueue(async () => {
      checkPerftDepth(depth);
      const setup = resolveRoot(request).position.toSetup();
      if (depth === 0) return 1;
      await this.pool.prepare({ warm: false });
      signal?.throwIfAborted();
      const { leader } = this.pool;
      let total = 0;
      leader.onEvent = (event) => {
        if (event.type !== "perft") return;
        total += event.leaves;
        onMove?.(makeUciMove(event.move, request.chess960), event.leaves);
      };
      // Perft checks no flags, for speed, so the only way to stop it is to replace its thread.
      const abort = () => void leader.close();
      signal?.addEventListener("abort", abort);
      try {
        await leader.run("perft", setup, depth);
      } finally {
        signal?.removeEventListener("abort", abort);
        signal?.throwIfAborted();
      }
      return total;
    });
  }

  /** @internal For the tuner. The names change whenever the search does. */
  tune(parameters: PoolSettings["parameters"]): Promise<void> {
    return this.enqueue(() => this.pool.update({ parameters }));
  }

  /** Ends a running search, which still resolves, and frees the threads. Calls still waiting reject. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.pool.signals.stop();
    await this.queue;
    this.book?.close();
    await this.pool.close();
  }

  private enqueue<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.queue.then(() => {
      if (this.isClosed) throw new Error("The engine is closed");
      return work();
    });
    this.queue = result.catch(() => {});
    return result;
  }

  private apply(options: Partial<EngineOptions>): void {
    const given: Partial<EngineOptions> = Object.fromEntries(
      Object.entries(options).filter(([, value]) => value !== undefined),
    );
    const next = { ...this.options, ...given };
    for (const name of ["hash", "threads", "moveOverhead"] as const) checkRange(name, next[name]);
    const changes: Partial<PoolSettings> = { threads: next.threads };
    if (next.hash !== this.options.hash) changes.table = allocateTable(next.hash);
    if ("evalFile" in given) {
      changes.network = next.evalFile ? readNetworkFile(next.evalFile) : undefined;
    }
    if ("bookFile" in given) {
      const book = next.bookFile ? new BookFile(next.bookFile) : undefined;
      this.book?.close();
      this.book = book;
    }
    this.pool.update(changes);
    this.options = next;
  }

  private chooseBookMove(position: Position, candidates: Move[], { book }: AnalysisRequest) {
    const moveNumber = (position.gamePly >> 1) + 1;
    if (!book || !this.book || moveNumber > (book.depth ?? moveNumber)) return undefined;
    try {
      const moves = bookMoves(this.book, position).filter(({ move }) => candidates.includes(move));
      return (book.bestMove ? moves[0] : chooseByWeight(moves))?.move;
    } catch (error) {
      this.options.onWarning(messageOf(error));
      return undefined;
    }
  }

  /** If a thread dies, this answers with the last that was heard, and the next call replaces it. */
  private async search(
    task: Task,
    request: AnalysisRequest,
    startedAt: number,
  ): Promise<SearchProgress> {
    const { signal, ponderUntil, chess960 = false } = request;
    const { signals } = this.pool;
    let isRunning = true;
    let latest = NO_PROGRESS;
    let listenerFailure: { error: unknown } | undefined;
    const stop = () => signals.stop();
    signals.reset(startedAt, ponderUntil !== undefined);
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) stop();
    ponderUntil?.then(
      () => isRunning && signals.endPondering(),
      () => isRunning && stop(),
    );
    try {
      await this.pool.prepare({ warm: false });
      latest = await this.pool.search(task, startedAt, (event) => {
        try {
          if (event.type === "progress") {
            latest = event.progress;
            request.onProgress?.(toProgress(latest, now() - startedAt, request));
          } else if (event.type === "move") {
            const { depth, move, moveNumber } = event;
            request.onCurrentMove?.({ depth, move: makeUciMove(move, chess960), moveNumber });
          }
        } catch (error) {
          listenerFailure ??= { error };
          stop();
        }
      });
    } catch (error) {
      if (!(error instanceof ThreadDeath)) this.options.onWarning(messageOf(error));
    }
    isRunning = false;
    signal?.removeEventListener("abort", stop);
    if (listenerFailure) throw listenerFailure.error;
    return latest;
  }
}
