// Playing weaker. A lower level looks less far ahead and misjudges what it sees by more, so its
// mistakes are moves that looked good enough, and the worse a move is the rarer it gets.
import { promotionOf } from "../board/move.js";
import { QUEEN } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { isMate } from "../search/score.js";
import type { SearchLine } from "../search/task.js";
import type { Task } from "./request.js";

export const FULL_SKILL = 20;

/** Levels and their rough ratings, with straight lines between. docs/strength.md has the matches. */
const RATINGS = [
  [0, 600],
  [5, 1300],
  [10, 1900],
  [15, 2450],
  [FULL_SKILL, 3000],
];

export const ELO_RANGE = [RATINGS[0][1], RATINGS[RATINGS.length - 1][1]] as const;

export function skillForElo(elo: number): number {
  const above = Math.max(
    1,
    RATINGS.findIndex(([, rating]) => rating >= elo),
  );
  const [[lowSkill, lowElo], [highSkill, highElo]] = RATINGS.slice(above - 1);
  return lowSkill + ((elo - lowElo) / (highElo - lowElo)) * (highSkill - lowSkill);
}

const nodesAt = (skill: number) => Math.round(60 * 1.44 ** skill);
const linesAt = (skill: number) => Math.round(3 + 13 * 0.8 ** skill);
/** The typical error in judging a move, in the search's units. */
const errorAt = (skill: number) => 330 * 0.8 ** skill - 4;

export function weaken(task: Task, skill: number): Task {
  if (!(skill >= 0 && skill <= FULL_SKILL))
    throw new RangeError(`skill must be from 0 to ${FULL_SKILL}, not ${skill}`);
  if (skill === FULL_SKILL) return task;
  const nodes = Math.min(task.nodes ?? Number.POSITIVE_INFINITY, nodesAt(skill));
  return { ...task, nodes, multiPv: Math.max(task.multiPv, linesAt(skill)) };
}

/** Even a beginner takes a mate that is in plain sight, so mates are not misjudged. */
export function chooseLine(
  lines: SearchLine[],
  skill: number,
  position: Position,
  random = Math.random,
): SearchLine {
  if (skill === FULL_SKILL) return lines[0];
  // The error shrinks as the fifty-move count runs, or a won ending would never be finished.
  const error = errorAt(skill) * Math.max(0.1, 1 - position.state.halfmoves / 40);
  // Nobody promotes to a knight by mistake.
  const isNatural = ({ pv }: SearchLine, rank: number) =>
    rank === 0 || [0, QUEEN].includes(promotionOf(pv[0]));
  const judged = lines
    .slice(0, linesAt(skill))
    .filter(isNatural)
    .map((line) => {
      const noise = isMate(line.score) ? 0 : -Math.log(-Math.log(random())) * error;
      return { line, value: line.score + noise };
    });
  return judged.sort((a, b) => b.value - a.value)[0].line;
}
