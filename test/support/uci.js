import { Chess } from "tabiya";
import { expect } from "vitest";

export const starting = (lines, prefix) => lines.filter((line) => line.startsWith(prefix));
export const bestMoves = (lines) => starting(lines, "bestmove").map((line) => line.split(" ")[1]);
export const lastInfo = (lines) => lines.findLast((line) => line.includes(" score "));
export const expectLegal = (lines, fen) =>
  expect(bestMoves(lines).map((move) => new Chess(fen).isLegal(move))).toEqual([true]);
