// Runs one job on an engine, and speaks of the result as the API does.
import { Engine } from "../engine/engine.js";
import type { Line } from "../engine/types.js";
import { winningChance } from "../game/review.js";
import { Chess } from "../library/chess.js";
import type { AnalysisJob, ResultLine } from "./api-types.js";

export interface Analyst {
  /** Gets ready for a job, forgetting the last, so that no result depends on another user's. */
  prepare(): Promise<void>;
  analyze(
    job: AnalysisJob,
    signal: AbortSignal,
    onProgress: (lines: () => ResultLine[]) => void,
  ): Promise<ResultLine[]>;
  close(): Promise<void>;
}

function toResultLine(fen: string, { depth, score, pv }: Line): ResultLine {
  const chess = new Chess(fen);
  const isWhite = chess.turn === "white";
  const white = isWhite ? score.value : 0 - score.value;
  const chance = winningChance(score);
  const line: ResultLine = {
    centipawn_score: score.type === "cp" ? white : null,
    mate_score: score.type === "mate" ? white : null,
    pv,
    san: pv.map((move) => {
      const san = chess.san(move);
      chess.play(move);
      return san;
    }),
    depth,
    winning_chance: Number((isWhite ? chance : 1 - chance).toFixed(3)),
  };
  return pv.length > 0
    ? line
    : { ...line, outcome: score.type === "mate" ? "checkmate" : "stalemate" };
}

/** By this depth a shorter mate would have shown, and the other lines have had a fair look. */
const isProvenMate = ({ score, depth }: Line): boolean =>
  score.type === "mate" && !score.bound && depth >= Math.abs(score.value) * 4 + 12;

export class EngineAnalyst implements Analyst {
  private readonly engine: Engine;
  private fault: string | undefined;

  constructor(hash: number) {
    this.engine = new Engine({
      hash,
      onWarning: (message) => {
        this.fault = message;
      },
    });
  }

  async prepare(): Promise<void> {
    await this.engine.newGame();
    await this.engine.ready();
  }

  async analyze(
    job: AnalysisJob,
    signal: AbortSignal,
    onProgress: (lines: () => ResultLine[]) => void,
  ): Promise<ResultLine[]> {
    const { fen, moves, chess960 } = job;
    const root = new Chess(fen);
    for (const move of moves) root.play(move);
    const describe = (lines: Line[]) =>
      lines.map((line) => toResultLine(root.fen({ shredder: true }), line));
    const enough = new AbortController();
    signal.addEventListener("abort", () => enough.abort());
    this.fault = undefined;
    const { lines } = await this.engine.analyze({
      fen,
      moves,
      chess960,
      multiPv: job.num_moves_to_return,
      movetime: job.time_limit * 1000,
      depth: job.depth_limit ?? undefined,
      signal: enough.signal,
      onProgress: ({ lines }) => {
        onProgress(() => describe(lines));
        if (lines.length > 0 && isProvenMate(lines[0])) enough.abort();
      },
    });
    // The engine answers even if its thread dies, but half a search is not what was asked for.
    if (this.fault) throw new Error(this.fault);
    return describe(lines);
  }

  close(): Promise<void> {
    return this.engine.close();
  }
}
