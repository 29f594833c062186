import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_PLY } from "../../src/eval/ply-limit.js";
import { positionFromFen } from "../../src/notation/fen.js";
import { parseUciMove } from "../../src/notation/uci-move.js";
import { attachTable, setTableAge } from "../../src/search/buckets.js";
import { winsAtLeast } from "../../src/search/exchange.js";
import { PARAMETERS } from "../../src/search/parameters.js";
import { canRepeat, isDraw } from "../../src/search/repetition.js";
import { EXACT, MATE, NO_BOUND, TABLEBASE_WIN } from "../../src/search/score.js";
import { found, probe, store } from "../../src/search/table.js";
import { budgetFor } from "../../src/search/time.js";
import { Random } from "../../tuning/random.js";
import { played } from "../support/games.js";

test.for([
  ["4k3/8/8/3p4/8/8/8/3RK3 w - -", "d1d5", 100],
  ["4k3/8/4p3/3p4/8/8/8/3RK3 w - -", "d1d5", -400],
  ["3rk3/8/8/3p4/8/8/3R4/3RK3 w - -", "d2d5", 100],
  ["3rk3/3r4/8/3p4/8/8/3R4/3RK3 w - -", "d2d5", -400],
  ["8/8/4k3/3p4/8/8/3R4/3RK3 w - -", "d2d5", 100],
  ["4k3/8/8/4p3/8/5N2/8/4K3 w - -", "f3d4", -320],
])("in %s, %s is worth %i", ([fen, text, value]) => {
  const position = positionFromFen(fen);
  const move = parseUciMove(position, text);
  expect([value, value + 1].map((threshold) => winsAtLeast(position, move, threshold))).toEqual([
    true,
    false,
  ]);
});

test("the hard limit stays under the clock less the overhead, with time kept for later moves", () => {
  const time = fc.integer({ min: -100, max: 1e7 });
  fc.assert(
    fc.property(
      time,
      time,
      fc.option(fc.nat(60), { nil: undefined }),
      fc.nat(500),
      fc.integer({ min: 2, max: 32 }),
      (remaining, increment, movesToGo, overhead, pieces) => {
        const { soft, hard } = budgetFor({ remaining, increment, movesToGo, pieces }, overhead);
        expect(soft).toBeGreaterThanOrEqual(0);
        expect(hard).toBeGreaterThanOrEqual(soft);
        expect(hard).toBeLessThanOrEqual(
          Math.max(0, remaining - overhead) * (movesToGo === 1 ? 0.9 : 0.6),
        );
      },
    ),
  );
});

test("a clock does not drain even if every move takes its hard limit", () => {
  let remaining = 2000;
  for (let move = 0; move < 500; move++)
    remaining += 20 - budgetFor({ remaining, increment: 20, pieces: 3 }, 10).hard;
  expect(remaining).toBeGreaterThan(100);
});

test("a stored mate is dropped, and its move kept, if it lies past fifty moves or the last ply", () => {
  attachTable(new SharedArrayBuffer(1 << 20));
  const state = (halfmoves) => ({ keyLo: 1, keyHi: 12345, halfmoves });
  store(state(0), 0, 9, EXACT, MATE - 89, 777, 0, false);
  const isTrusted = (halfmoves, ply) => {
    probe(state(halfmoves), ply);
    expect(found.move).toBe(777);
    return found.bound === EXACT;
  };
  expect([isTrusted(11, 0), isTrusted(12, 0)]).toEqual([true, false]);
  expect([isTrusted(0, MAX_PLY - 89), isTrusted(0, MAX_PLY - 88)]).toEqual([true, false]);
});

test("a stored tablebase result holds only while the fifty-move count is at zero", () => {
  attachTable(new SharedArrayBuffer(1 << 20));
  const state = (halfmoves) => ({ keyLo: 1, keyHi: 12345, halfmoves });
  store(state(0), 3, 9, EXACT, 3 - TABLEBASE_WIN, 0, 0, false);
  const boundAt = (halfmoves) => {
    probe(state(halfmoves), 5);
    return found.bound;
  };
  expect([0, 2].map(boundAt)).toEqual([EXACT, NO_BOUND]);
});

test("the table counts mates from the position, and replaces old entries before deep ones", () => {
  attachTable(new SharedArrayBuffer(1 << 20));
  const state = (keyLo) => ({ keyLo, keyHi: 12345 });
  const isKept = (key) => {
    probe(state(key), 0);
    return found.bound !== NO_BOUND;
  };
  setTableAge(1);
  store(state(1), 4, 9, EXACT, MATE - 7, 777, -30, true);
  probe(state(1), 2);
  expect(found).toEqual({
    move: 777,
    score: MATE - 5,
    staticEval: -30,
    depth: 9,
    bound: EXACT,
    wasPv: true,
  });
  setTableAge(4);
  for (let key = 2; key <= 7; key++) store(state(key), 0, key, EXACT, 0, 0, 0, false);
  expect([1, 2, 3, 4, 5, 6, 7].filter(isKept)).toEqual([3, 4, 5, 6, 7]);
});

test.for([1, 3, 16, 100])("a table of %i MB fills evenly, and keeps what it is given", (size) => {
  const buffer = new ArrayBuffer(size * 2 ** 20);
  const random = new Random(size);
  const states = Array.from({ length: 4000 }, (_, keyLo) => ({
    keyLo: keyLo + 1,
    keyHi: (random.next() * 2 ** 32) | 0,
  }));
  attachTable(buffer);
  for (const state of states) store(state, 0, 5, EXACT, 0, 777, 0, false);
  const isKept = (state) => {
    probe(state, 0);
    return found.move === 777;
  };
  expect(states.every(isKept)).toBe(true);
  const lastTenth = new Uint16Array(buffer, Math.round(buffer.byteLength * 0.45) * 2);
  expect(lastTenth.filter((half) => half === 777).length / 4000).toBeCloseTo(0.1, 1.7);
});

test("one repeat draws inside the tree, and two are needed from before the root", () => {
  const once = played("Nf3 Nf6 Ng1 Ng8").position;
  expect([isDraw(once, 5), isDraw(once, 2)]).toEqual([true, false]);
  expect(isDraw(played("Nf3 Nf6 Ng1 Ng8 Nf3 Nf6 Ng1 Ng8").position, 1)).toBe(true);
});

test("a repetition is seen one move ahead", () => {
  expect(
    ["Nf3 Nf6 Ng1", "Nf3 Nf6 Nc3"].map((moves) => canRepeat(played(moves).position, 9)),
  ).toEqual([true, false]);
});

test("every tunable number lies in its range", () => {
  for (const { name, value, min, max } of PARAMETERS)
    expect(value >= min && value <= max, name).toBe(true);
});
