// Turns a teacher's lines into labelled quiet positions.
import { NO_MOVE } from "../../../src/board/move.js";
import type { Position } from "../../../src/board/position.js";
import { parseUciMove } from "../../../src/notation/uci-move.js";
import type { Random } from "../../random.js";
import { MAX_LABEL, type Sample } from "../format.js";
import { isQuiet } from "../quiet.js";
import type { TeacherLine } from "./teacher.js";

/** Lines this far below the best mostly hang a piece. A few teach material; all would swamp. */
const BLUNDER_MARGIN = 150;
const BLUNDER_SHARE = 0.35;

export function harvest(position: Position, lines: TeacherLine[], random: Random): Sample[] {
  const samples: Sample[] = [];
  for (const line of lines) {
    if (Math.abs(line.score) > MAX_LABEL) continue;
    if (line.score < lines[0].score - BLUNDER_MARGIN && !random.chance(BLUNDER_SHARE)) continue;
    const plies = playPastTactics(position, line.pv);
    // A line can be cut short by the teacher's hash table, leaving its score a capture ahead.
    if (plies > 0 && isQuiet(position)) {
      const score = plies % 2 === 0 ? line.score : -line.score;
      samples.push({ board: position.squares.slice(), turn: position.turn, score });
    }
    for (let ply = 0; ply < plies; ply++) position.unmake();
  }
  return samples;
}

/** Plays a line's first move and the captures, checks and evasions after it; returns how many. */
function playPastTactics(position: Position, pv: string[]): number {
  for (let ply = 0; ply < pv.length; ply++) {
    const move = parseUciMove(position, pv[ply]);
    if (move === NO_MOVE) return ply;
    const isForcing = ply === 0 || position.state.inCheck || position.isNoisy(move);
    position.make(move);
    if (!isForcing && !position.state.inCheck) {
      position.unmake();
      return ply;
    }
  }
  return pv.length;
}
