// A game whose only purpose is to lead the teacher through varied, mostly balanced positions.
import { isDeadMaterial, occurrences } from "../../../src/board/draws.js";
import { NO_MOVE } from "../../../src/board/move.js";
import { hasLegalMove, legalMoves } from "../../../src/board/move-list.js";
import type { Position } from "../../../src/board/position.js";
import { makeFen, positionFromFen } from "../../../src/notation/fen.js";
import { parseUciMove } from "../../../src/notation/uci-move.js";
import type { Random } from "../../random.js";
import type { ShardWriter } from "../shards.js";
import { playCasually } from "../student.js";
import { harvest } from "./harvest.js";
import type { TeacherLine, UciTeacher } from "./teacher.js";

const MAX_RANDOM_OPENING_PLIES = 3;
const MAX_PLIES = 220;
/** A game that has gone this long with no capture or pawn move only repeats itself. */
const MAX_SHUFFLING_PLIES = 20;
/** The share of games in which blunders stand, so that the network sees wins being converted. */
const FREE_GAME_SHARE = 0.15;
const CHOICE_MARGIN = 22;
const RETRY_MARGIN = 90;
const MAX_RETRIES = 3;
const RESIGN_SCORE = 450;
const FREE_RESIGN_SCORE = 1800;

/** After each labelled position, `skip` plies go unlabelled: more games for the same teacher time. */
export async function playGame(
  teacher: UciTeacher,
  opening: string,
  skip: number,
  random: Random,
  writer: ShardWriter,
): Promise<void> {
  const position = positionFromFen(opening);
  playRandomMoves(position, random.below(MAX_RANDOM_OPENING_PLIES + 1), random);
  const isFree = random.chance(FREE_GAME_SHARE);
  let alternatives: TeacherLine[] = [];
  let expected = 0;
  let retries = 0;
  const firstPly = position.gamePly;
  let labelledPly = firstPly;

  while (position.gamePly - firstPly < MAX_PLIES && isWorthLabelling(position)) {
    const lines = await teacher.analyze(teacherFen(position));
    if (lines.length === 0) return;
    const samples = harvest(position, lines, random);
    if (samples.length > 0) writer.add(position.squares, samples);

    const best = lines[0].score;
    // The bar loosens as the game goes on, so that endings start from real advantages too.
    const bar = 110 + (position.gamePly - firstPly) * 1.5;
    const wasBlunder = Math.abs(best) > Math.max(bar, Math.abs(expected) + 50);
    let choices: TeacherLine[];
    if (wasBlunder && !isFree && alternatives.length > 0 && retries++ < MAX_RETRIES) {
      while (position.gamePly > labelledPly) position.unmake();
      choices = alternatives;
    } else {
      if (Math.abs(best) > (isFree ? FREE_RESIGN_SCORE : RESIGN_SCORE)) return;
      retries = 0;
      labelledPly = position.gamePly;
      alternatives = lines.filter((line) => line.score >= best - RETRY_MARGIN);
      choices = lines.filter((line) => line.score >= best - CHOICE_MARGIN);
    }
    // The better of two draws favours good moves and still leaves every choice possible.
    const chosen = choices[Math.min(random.below(choices.length), random.below(choices.length))];
    alternatives = alternatives.filter((line) => line !== chosen);
    expected = chosen.score;
    const move = parseUciMove(position, chosen.pv[0]);
    if (move === NO_MOVE) throw new Error(`The teacher played the illegal move ${chosen.pv[0]}`);
    position.make(move);
    if (skip > 0) playCasually(position, skip, random);
  }
}

function playRandomMoves(position: Position, plies: number, random: Random): void {
  for (let ply = 0; ply < plies && hasLegalMove(position); ply++) {
    position.make(random.pick(legalMoves(position)));
  }
}

function isWorthLabelling(position: Position): boolean {
  return (
    position.state.reversiblePlies < MAX_SHUFFLING_PLIES &&
    occurrences(position) < 3 &&
    !isDeadMaterial(position) &&
    hasLegalMove(position)
  );
}

/** The clock is zeroed: teachers shrink scores as it runs, and the network cannot see it. */
function teacherFen(position: Position): string {
  const setup = { ...position.toSetup(), epSquare: position.state.epSquare, halfmoves: 0 };
  return makeFen(setup, { shredder: true });
}
