// Runs jobs on an engine, one at a time.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Engine } from "../../engine/engine.js";
import type { Line } from "../../engine/types.js";
import { Chess } from "../../library/chess.js";
import { nameOpening } from "../../openings/index.js";
import { parsePgn } from "../../pgn/reader.js";
import { makePgn } from "../../pgn/writer.js";
import { annotateGame } from "../../review/annotate.js";
import { reviewGame } from "../../review/review.js";
import { MAX_DEPTH } from "../../search/task.js";
import type { AnalysisJob, JobRequest, Progress, ReviewJob } from "../api-types.js";
import type { Log } from "../db/database.js";
import type { Finding } from "../queue/queue.js";
import { toResultLine } from "./lines.js";
import { Stopwatch } from "./stopwatch.js";
import type { Suspendable } from "./timeshare.js";

/** Progress is worked out only if it comes to be published. */
export type OnProgress = (describe: () => Progress) => void;

export interface Analyst extends Suspendable {
  /** Once `signal` has aborted, its answer or its error means nothing. */
  analyze(job: JobRequest, signal: AbortSignal, onProgress: OnProgress): Promise<Finding>;
  /** Gets ready for the next job now, so that it need not wait. */
  prepare(): Promise<unknown>;
  close(): Promise<void>;
}

export interface AnalystOptions {
  hash: number;
  /** Folders of tablebases. */
  syzygy?: string;
}

/** What a result covers when more time would not have changed it. */
const EVERYTHING = { seconds: Number.POSITIVE_INFINITY, depth: MAX_DEPTH };
const NOTHING = { seconds: 0, depth: 0 };

const BAD_TABLE = /^Skipping the table/;
/** An engine that is warming up closes only after that, which a shutdown need not wait for. */
const CLOSE_MS = 500;

/** By this depth a shorter mate would have shown, and the other lines have had a fair look. */
const isProvenMate = ({ score, depth }: Line): boolean =>
  score.type === "mate" && !score.bound && depth >= Math.abs(score.value) * 4 + 12;

export class EngineAnalyst implements Analyst {
  private readonly engine: Engine;
  private readonly stopwatch = new Stopwatch();
  private prepared: Promise<unknown> | undefined;
  /** Then it is not the engine that its name says, and its results must answer no other job. */
  private hasLostTable = false;

  constructor({ hash, syzygy }: AnalystOptions, warn: Log) {
    this.engine = new Engine({
      hash,
      syzygyPath: syzygy,
      onWarning: (message) => {
        this.hasLostTable ||= BAD_TABLE.test(message);
        warn(message);
      },
    });
    // Those that it has just skipped are no part of the engine's name.
    this.hasLostTable = false;
    void this.prepare();
  }

  async analyze(job: JobRequest, signal: AbortSignal, onProgress: OnProgress): Promise<Finding> {
    await Promise.race([this.prepare(), once(signal, "abort")]);
    signal.throwIfAborted();
    this.stopwatch.reset();
    try {
      const finding = await ("pgn" in job
        ? this.review(job, signal, onProgress)
        : this.search(job, signal, onProgress));
      return this.hasLostTable ? { ...finding, covers: NOTHING } : finding;
    } finally {
      this.prepared = undefined;
    }
  }

  suspend(): void {
    this.engine.suspend();
    this.stopwatch.stop();
  }

  resume(): void {
    this.engine.resume();
    this.stopwatch.start();
  }

  close(): Promise<void> {
    return Promise.race([this.engine.close(), sleep(CLOSE_MS, undefined, { ref: false })]);
  }

  /** Forgets the last job, so that no result depends on another user's. A fault will recur in the next. */
  prepare(): Promise<unknown> {
    this.prepared ??= Promise.allSettled([this.engine.newGame(), this.engine.ready()]);
    return this.prepared;
  }

  private async search(job: AnalysisJob, signal: AbortSignal, onProgress: OnProgress) {
    const { fen, moves, chess960, time_limit, depth_limit } = job;
    const root = new Chess(fen);
    for (const move of moves) root.play(move);
    const describe = (lines: Line[]) =>
      lines.map((line) => toResultLine(root.fen({ shredder: true }), line));
    const enough = new AbortController();
    signal.addEventListener("abort", () => enough.abort());
    const { lines } = await this.engine.analyze({
      fen,
      moves,
      chess960,
      multiPv: job.num_moves_to_return,
      movetime: time_limit * 1000,
      depth: depth_limit ?? undefined,
      signal: enough.signal,
      onProgress: ({ lines }) => {
        onProgress(() => describe(lines));
        if (lines.length > 0 && isProvenMate(lines[0])) enough.abort();
      },
    });
    const { seconds } = this.stopwatch;
    const depth = Math.min(...lines.map((line) => line.depth - (line.score.bound ? 1 : 0)));
    const wasDeepEnough = depth >= (depth_limit ?? Number.POSITIVE_INFINITY);
    const isSettled = enough.signal.aborted || lines[0]?.pv.length === 0;
    const covers = { depth, seconds: wasDeepEnough ? Math.min(seconds, time_limit) : time_limit };
    return { result: describe(lines), seconds, covers: isSettled ? EVERYTHING : covers };
  }

  private async review(job: ReviewJob, signal: AbortSignal, onProgress: OnProgress) {
    const [game] = parsePgn(job.pgn);
    // Such as a lesson's diagram, whose position need not be legal.
    if (game.root.variations.length === 0)
      return { result: { pgn: job.pgn }, seconds: 0, covers: EVERYTHING };
    const review = await reviewGame(game, this.engine, {
      movetime: job.time_limit * 1000,
      depth: job.depth_limit ?? undefined,
      signal,
      onProgress: ({ done, total }) => onProgress(() => ({ done, total })),
    });
    annotateGame(game, review);
    nameOpening(game);
    const result = { review, pgn: makePgn(game) };
    // The limits are part of a review's subject.
    return { result, seconds: this.stopwatch.seconds, covers: EVERYTHING };
  }
}
