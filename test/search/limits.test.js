// The edges of the search's rules, and when it stops, on a clock that the test runs.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { beforeEach, describe, expect, test } from "vitest";
import { NO_MOVE } from "../../src/board/move.js";
import { legalMoves } from "../../src/board/move-list.js";
import { loadNetwork } from "../../src/eval/accumulators.js";
import { parseNetwork } from "../../src/eval/network.js";
import { positionFromFen, START_FEN } from "../../src/notation/fen.js";
import { attachTable } from "../../src/search/buckets.js";
import { runSearch } from "../../src/search/deepening.js";
import { canRepeat, isDraw } from "../../src/search/repetition.js";
import { EXACT, matedIn, UPPER_BOUND } from "../../src/search/score.js";
import { found, probe, store } from "../../src/search/table.js";
import { budgetFor, doubt } from "../../src/search/time.js";
import { ROOT } from "../support/files.js";
import { played } from "../support/games.js";

beforeEach(() => attachTable(new ArrayBuffer(1 << 20)));

describe("draws", () => {
  test("the hundredth ply draws, unless it mates", () => {
    const after = (move) => played(move, "7k/8/6K1/8/8/8/8/R7 w - - 99 80").position;
    expect(["Rh1+", "Ra8#"].map((move) => isDraw(after(move), 1))).toEqual([true, false]);
  });

  test("the root belongs to the game, so one return to it is no draw", () => {
    expect(isDraw(played("Nf3 Nf6 Ng1 Ng8").position, 4)).toBe(false);
  });

  test("no repetition is seen through a piece", () => {
    const detour = (rank) => played("Kg8 Qb6 Kh7 Qc5 Kh8", `7k/8/8/${rank}/8/8/8/K7 b`).position;
    expect(["Q7", "QP6"].map((rank) => canRepeat(detour(rank), 9))).toEqual([true, false]);
  });
});

describe("the table", () => {
  const state = { keyLo: 1, keyHi: 12345, halfmoves: 0 };

  test("counts a loss from the position", () => {
    store(state, 4, 9, EXACT, matedIn(8), 777, 0, false);
    probe(state, 2);
    expect(found.score).toBe(matedIn(6));
  });

  test("keeps a move when a later search finds none", () => {
    store(state, 0, 3, EXACT, 10, 777, 0, false);
    store(state, 0, 4, UPPER_BOUND, 5, NO_MOVE, 0, false);
    probe(state, 0);
    expect(found).toMatchObject({ move: 777, score: 5 });
  });
});

describe("a move's time", () => {
  const timeFor = (clock, overhead = 10) =>
    budgetFor({ remaining: 60_000, increment: 0, ...clock }, overhead);

  test("grows with the increment, and as the control nears", () => {
    expect(timeFor({ increment: 2000 }).soft).toBeGreaterThan(timeFor({ increment: 100 }).soft);
    expect(timeFor({ movesToGo: 2 }).soft).toBeGreaterThan(timeFor({ movesToGo: 20 }).soft);
  });

  test("grows as pieces leave the board, but only with an increment to live on", () => {
    const growth = (increment) =>
      timeFor({ increment, pieces: 12 }).soft / timeFor({ increment, pieces: 28 }).soft;
    expect(growth(1000)).toBeGreaterThan(1.3);
    expect([growth(0), growth(100)]).toEqual([1, 1]);
  });

  test("is nothing if the overhead takes the whole clock", () => {
    expect(timeFor({ remaining: 500 }, 500).hard).toBe(0);
  });

  test.for([{ stability: 0 }, { nodeShare: 0.3 }, { scoreDrop: 50 }])("grows with %j", (sign) => {
    const sure = { stability: 8, nodeShare: 0.9, scoreDrop: 0 };
    expect(doubt({ ...sure, ...sign })).toBeGreaterThan(doubt(sure));
  });
});

describe("the search", () => {
  const DEPTH = 10;
  const MS_AN_ITERATION = 100;
  const PAWNS = "4k3/4p3/8/8/8/8/4P3/4K3 w - -";
  loadNetwork(parseNetwork(readFileSync(`${ROOT}/src/eval/tabiya.nnue`)));

  function search(fen, limits, overrides) {
    const position = positionFromFen(fen);
    const root = { setup: position.toSetup(), history: [], candidates: legalMoves(position) };
    let time = 0;
    const host = {
      shareNodes: (nodes) => nodes,
      shareTablebaseHits: (hits) => hits,
      isStopRequested: () => false,
      isPondering: () => false,
      elapsed: () => time,
      clockTime: () => time,
      report: () => {
        time += MS_AN_ITERATION;
      },
      reportMove: () => {},
      ...overrides,
    };
    const task = { ...root, multiPv: 1, generation: 0, depth: DEPTH, ...limits };
    return runSearch(task, host);
  }

  const depthReached = (fen, limits, isPondering = false) =>
    search(fen, limits, { isPondering: () => isPondering }).lines[0].depth;

  test.for([{ hard: 300 }, { soft: 50, hard: 1e9 }])("stops at %j, unless it ponders", (time) => {
    expect(depthReached(START_FEN, { time })).toBeLessThan(DEPTH);
    expect(depthReached(PAWNS, { time }, true)).toBe(DEPTH);
  });

  test("once late, leaves a best move that only gets better, with its last whole line", () => {
    const wasCutShort = (fen, depth) => {
      attachTable(new ArrayBuffer(1 << 20));
      const reports = [];
      const host = {
        report: (progress) => reports.push(progress),
        elapsed: () => (reports.length >= depth ? 2000 : 0),
      };
      const { lines } = search(fen, { time: { soft: 100, hard: 1e9 } }, host);
      expect(lines[0].bound).toBe(EXACT);
      return isDeepStrictEqual(lines, reports.at(-1).lines);
    };
    const fens = ["e4 f6", "e4 g5", "d4 h5 e4 a5", "e4 e5 Nf3 f6"].map((moves) =>
      played(moves).fen(),
    );
    const outcomes = fens.flatMap((fen) => [4, 5, 6, 7, 8].map((at) => wasCutShort(fen, at)));
    expect(new Set(outcomes)).toEqual(new Set([true, false]));
  });

  test("spends little of a clock on the only move", () => {
    const time = { soft: 1e9, hard: 1e9 };
    expect(depthReached("k7/7p/8/8/8/8/7P/1R2K3 b - -", { time })).toBe(DEPTH);
    expect(depthReached("k7/8/8/7p/7P/8/8/1R2K3 b - -", { time })).toBeLessThan(DEPTH);
  });

  test("stops for a mate only if it is as short as was asked", () => {
    const mateInTwo = "8/8/6P1/4R3/8/6k1/2r5/6K1 b - -";
    expect(depthReached(mateInTwo, { mate: 1 })).toBe(DEPTH);
    expect(depthReached(mateInTwo, { mate: 2 })).toBeLessThan(DEPTH);
  });
});
