// The score that src/eval/evaluate.ts is given in the engine that scripts/build-taught.mjs makes.
import type { Position } from "../../src/board/position.js";
import { SCORE_PER_CENTIPAWN } from "../train/layout.js";
import { LiteTeacher } from "./lite.js";
import { FullTeacher, toCentipawns } from "./teacher.js";

/** Set by that script. */
declare const IS_LITE: boolean;

const teacher = IS_LITE ? new LiteTeacher() : new FullTeacher();

export function networkScore({ squares, turn }: Position): number {
  return toCentipawns(teacher.evaluate(squares, turn) * SCORE_PER_CENTIPAWN);
}
