// Scoring an engine's answer to a position of an EPD test suite.
import type { Score } from "../engine/types.js";
import type { Epd } from "../library/epd.js";
import type { Move } from "../library/move.js";

export interface Grade {
  isSolved: boolean;
  points: number;
  maxPoints: number;
}

/** The Strategic Test Suite's points by move: lists in c8 and c9, or "f5=10, Bf2=3" in c0. */
function pointsByMove({ position, operations: { c0 = "", c8, c9 } }: Epd): Map<string, number> {
  const pairs =
    c8 && c9 && /^[\d ]+$/.test(c8)
      ? c9.split(" ").map((move, index) => [move, c8.split(" ")[index] ?? "0"])
      : [...c0.matchAll(/([^\s,]+)=(\d+)\b/g)].map(([, move, points]) => [move, points]);
  const legal = pairs.filter(([move]) => position.isLegal(move));
  return new Map(legal.map(([move, points]) => [position.parseMove(move).uci, Number(points)]));
}

/** Collections write `dm 0` where there is no mate, so it is a claim only if mate is on the board. */
const claimedMate = ({ position, operations: { dm } }: Epd): number | undefined =>
  dm === 0 && !position.isCheckmate() ? undefined : dm;

export function isTest(epd: Epd): boolean {
  const { bm, am } = epd.operations;
  return (
    Boolean(bm?.length || am?.length) ||
    claimedMate(epd) !== undefined ||
    pointsByMove(epd).size > 0
  );
}

/** Every condition that the position has must hold. A mate must be as short as `dm` says. */
export function gradeAnswer(epd: Epd, bestMove: string | null, score: Score): Grade {
  const { bm, am } = epd.operations;
  const dm = claimedMate(epd);
  const played = bestMove === null ? "" : epd.position.parseMove(bestMove).uci;
  const isAmong = (moves: Move[]) => moves.some(({ uci }) => uci === played);
  const table = pointsByMove(epd);
  const points = table.get(played) ?? 0;
  const maxPoints = Math.max(0, ...table.values());
  const findsMate = (moves: number) =>
    score.type === "mate" &&
    Math.sign(score.value) === Math.sign(moves) &&
    Math.abs(score.value) <= Math.abs(moves);
  const isBest = bm?.length ? isAmong(bm) : points === maxPoints;
  return {
    isSolved: isBest && !isAmong(am ?? []) && (dm === undefined || findsMate(dm)),
    points,
    maxPoints,
  };
}
