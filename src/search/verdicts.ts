// What the tablebase makes of the root's moves, given the fifty-move count and the game so far.
import { FIFTY_MOVE_PLIES, occurrences } from "../board/draws.js";
import type { Move } from "../board/move.js";
import { legalMoves } from "../board/move-list.js";
import type { Position } from "../board/position.js";
import type { State } from "../board/state.js";
import { DRAWN, isSpoiled, type Wdl } from "../syzygy/outcome.js";
import { isMated, type Prober } from "../syzygy/prober.js";
import { DRAW, isWin, TABLEBASE_WIN } from "./score.js";

export interface Verdict {
  /** Higher is better. The search chooses among equals. */
  rank: number;
  /** Unknown if the move leads to a table that is missing. */
  score: number | undefined;
  /** Whether the rank rests on DTZ. If not, it is for the search to make progress. */
  isMeasured: boolean;
  /** Whether the move may be played ahead of its rank, should the search prove a mate. */
  mayMate: boolean;
}

const DRAW_VERDICT: Verdict = { rank: 0, score: DRAW, isMeasured: true, mayMate: false };

/** More plies than any ending takes. */
const NEVER = 10_000;
/** A win that is one ply too slow scores this, and less as it gets slower: a quarter of a pawn or so. */
const NEAR_WIN = 45;

/** The position must be one that the prober covers. */
export function judgeMoves(
  prober: Prober,
  position: Position,
  moves: Move[],
  fiftyMoveRule: boolean,
): Map<Move, Verdict> {
  // Mates that the search loses sight of could lead in circles. After one, only DTZ is followed.
  const mayMate = !hasRepeated(position.state);

  function judge(move: Move): Verdict | undefined {
    const wdl = prober.wdlOfMove(position, move);
    if (wdl === undefined) return undefined;
    const dtz = prober.dtzOfMove(position, move, wdl);
    position.make(move);
    const { halfmoves } = position.state;
    const isMate = isMated(position);
    const isDrawn = wdl === DRAWN || drawsByRepetition(position, wdl);
    position.unmake();
    if (isDrawn) return DRAW_VERDICT;

    // What the fifty-move count will stand at when it is next zeroed. With no DTZ, assume the most.
    const isCounting = fiftyMoveRule && !isMate && halfmoves > 0;
    const plies = Math.abs(dtz ?? (isSpoiled(wdl) ? NEVER - 1 : FIFTY_MOVE_PLIES));
    const count = plies + (isCounting && dtz !== undefined ? halfmoves - 1 : 0);
    // A draw that can be claimed may not be, so such a move keeps its rank.
    const isClaimable = isCounting && halfmoves >= FIFTY_MOVE_PLIES;
    const worth = worthOfWin(plies, fiftyMoveRule ? count - FIFTY_MOVE_PLIES : 0);
    const score = isClaimable ? DRAW : Math.sign(wdl) * worth;
    return {
      rank: Math.sign(wdl) * (NEVER - count),
      score,
      isMeasured: dtz !== undefined,
      mayMate: mayMate && isWin(score),
    };
  }

  const verdicts = moves.map(judge);
  const unknown = verdictOnUnknown(verdicts.flatMap((verdict) => verdict ?? []));
  return new Map(moves.map((move, index) => [move, verdicts[index] ?? unknown]));
}

/** `overrun` is by how many plies the fifty-move rule comes first. */
function worthOfWin(plies: number, overrun: number): number {
  if (overrun > 0) return Math.max(NEAR_WIN - overrun, 2);
  return TABLEBASE_WIN - Math.min(plies, FIFTY_MOVE_PLIES);
}

/** A move into a missing table may be the only way to win, so it ranks with any best that is unsure. */
function verdictOnUnknown(known: Verdict[]): Verdict {
  const [best = DRAW_VERDICT] = known.toSorted((a, b) => b.rank - a.rank);
  const isNeeded = !best.isMeasured || !isWin(best.score ?? DRAW);
  return {
    rank: isNeeded ? best.rank : DRAW_VERDICT.rank,
    score: undefined,
    isMeasured: false,
    mayMate: best.mayMate,
  };
}

/** After a move with the result `wdl`: it has made a third repetition, or lets the loser make one. */
function drawsByRepetition(position: Position, wdl: Wdl): boolean {
  if (occurrences(position) >= 3) return true;
  return (
    wdl > DRAWN &&
    legalMoves(position).some((reply) => {
      position.make(reply);
      const isThird = occurrences(position) >= 3;
      position.unmake();
      return isThird;
    })
  );
}

/** Whether any position has stood twice since the last move that cannot be undone. */
function hasRepeated(latest: State): boolean {
  const keys = new Set<string>();
  for (let state = latest; ; state = state.previous as State) {
    keys.add(`${state.keyLo} ${state.keyHi}`);
    if (state.reversiblePlies === 0) return keys.size <= latest.reversiblePlies;
  }
}
