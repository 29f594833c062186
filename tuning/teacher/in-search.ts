// The score that src/eval/evaluate.ts is given in the engine that scripts/build-taught.mjs makes.
import type { Position } from "../../src/board/position.js";
import { SCORE_PER_CENTIPAWN } from "../train/layout.js";
import { FullTeacher, toCentipawns } from "./teacher.js";

const teacher = new FullTeacher();

export function networkScore({ squares, turn }: Position): number {
  return toCentipawns(teacher.evaluate(squares, turn) * SCORE_PER_CENTIPAWN);
}
