// This thread's tablebase, and when the search asks it.
import { OCCUPIED } from "../board/board.js";
import type { Move } from "../board/move.js";
import { kingsAnchor, trioAnchor } from "../syzygy/anchors.js";
import { DRAWN, isSpoiled } from "../syzygy/outcome.js";
import { Prober } from "../syzygy/prober.js";
import type { TableFile, Warn } from "../syzygy/source.js";
import { DRAW, isWin, NO_SCORE, TABLEBASE_WIN } from "./score.js";
import type { SearchTask } from "./task.js";
import { checkLimits, position, thread } from "./thread.js";
import { judgeMoves, type Verdict } from "./verdicts.js";

const tablebase = {
  prober: undefined as Prober | undefined,
  fiftyMoveRule: true,
};
/** For the search under way. No position has so few men as 0, so that turns probing off. */
const reach = { maxMen: 0, leastDepthAtMaxMen: 0 };

export function useTablebase(files: TableFile[] | undefined, warn: Warn): void {
  tablebase.prober?.close();
  tablebase.prober = files && new Prober(files, warn);
  // Built now, so that no clock pays for them.
  if (files) for (const build of [trioAnchor, kingsAnchor]) build();
}

/** Prepares for a search of the position on the board, and judges its moves if it has a table. */
export function enterTablebase(task: SearchTask): Map<Move, Verdict> | undefined {
  const { prober } = tablebase;
  reach.maxMen = 0;
  if (!prober || !task.tablebase) return undefined;
  const { probeLimit, probeDepth, fiftyMoveRule } = task.tablebase;
  reach.maxMen = Math.min(probeLimit, prober.maxMen);
  // The depth holds back only the tables that are at the limit, as those are the slow ones.
  reach.leastDepthAtMaxMen = probeLimit > prober.maxMen ? 0 : probeDepth;
  tablebase.fiftyMoveRule = fiftyMoveRule;
  if (position.count(OCCUPIED) > reach.maxMen || !prober.covers(position)) return undefined;

  const verdicts = judgeMoves(prober, position, task.candidates, fiftyMoveRule);
  const all = [...verdicts.values()];
  thread.tablebaseHits += all.filter(({ score }) => score !== undefined).length;
  // Where every line has one result, probes would only blind the search to which is hardest to play.
  if (!all.some(needsSteering)) reach.maxMen = 0;
  return verdicts;
}

const needsSteering = ({ score, isMeasured }: Verdict): boolean =>
  score === undefined || (isWin(score) && !isMeasured);

/** The tablebase's score for the position on the board, or `NO_SCORE`. */
export function knownScore(depth: number, ply: number): number {
  const { maxMen, leastDepthAtMaxMen } = reach;
  const men = position.count(OCCUPIED);
  const isWanted = men < maxMen || (men === maxMen && depth >= leastDepthAtMaxMen);
  return isWanted ? probeTablebase(ply) : NO_SCORE;
}

export function probeTablebase(ply: number): number {
  const { prober } = tablebase;
  if (!prober?.covers(position)) return NO_SCORE;
  const { reads } = prober;
  const wdl = prober.wdl(position);
  // One read from a slow disk can take longer than all the nodes between two looks at the clock.
  if (prober.reads !== reads) checkLimits();
  if (wdl === undefined) return NO_SCORE;
  thread.tablebaseHits++;
  // A spoiled win is a shade better than a draw, since the defender may yet slip.
  if (wdl === DRAWN || (isSpoiled(wdl) && tablebase.fiftyMoveRule)) return DRAW + wdl;
  return wdl > DRAWN ? TABLEBASE_WIN - ply : ply - TABLEBASE_WIN;
}
