// From what the search threads answer to what callers get.
import type { Move } from "../board/move.js";
import type { Position } from "../board/position.js";
import { makeUciMove } from "../notation/uci-move.js";
import { DRAW, EXACT, isDecisive, matedIn } from "../search/score.js";
import type { SearchLine, SearchProgress } from "../search/task.js";
import { toScore, toWdl } from "./score.js";
import type { Analysis, AnalysisRequest, Line, Progress } from "./types.js";

export const NO_PROGRESS: SearchProgress = { lines: [], nodes: 0, tablebaseHits: 0, tableUsage: 0 };

function toLine(line: SearchLine, chess960: boolean): Line {
  const { depth, selectiveDepth, score, bound, pv, isKnown } = line;
  const shown = toScore(score, bound);
  const isDrawn = (depth === 0 || isKnown) && !isDecisive(score);
  const wdl = isDrawn ? { win: 0, draw: 1000, loss: 0 } : toWdl(shown);
  return {
    depth,
    selectiveDepth,
    score: shown,
    wdl,
    pv: pv.map((move) => makeUciMove(move, chess960)),
  };
}

/** A weakened search looks at more lines than were asked for. They are not shown. */
export function toProgress(
  progress: SearchProgress,
  time: number,
  { chess960 = false, multiPv = 1 }: AnalysisRequest,
): Progress {
  const lines = progress.lines.slice(0, multiPv).map((line) => toLine(line, chess960));
  const { nodes, tableUsage, tablebaseHits } = progress;
  return { lines, nodes, time, hashfull: tableUsage, tbhits: tablebaseHits };
}

/** `choice` is the move to play and, if known, the reply to expect. */
export function toAnalysis(progress: Progress, choice: Move[], chess960: boolean): Analysis {
  const [bestMove = null, ponderMove = null] = choice
    .slice(0, 2)
    .map((move) => makeUciMove(move, chess960));
  return { ...progress, bestMove, ponderMove, fromBook: false };
}

/** For a position with no legal move. */
export function finishedGame(position: Position): SearchProgress {
  const score = position.state.inCheck ? matedIn(0) : DRAW;
  return { ...NO_PROGRESS, lines: [{ depth: 0, selectiveDepth: 0, score, bound: EXACT, pv: [] }] };
}
