// The reviewer with the real engine. Nothing here depends on the network's exact scores.
import { ChessError, Engine, Game, parsePgn, reviewGame } from "tabiya";
import { afterAll, expect, test } from "vitest";
import { CHESS960_STARTS, randomGame } from "../support/games.js";

const engine = new Engine();
afterAll(() => engine.close());

const LEGALS_MATE = "1. e4 e5 2. Nf3 d6 3. Bc4 Bg4 4. Nc3 g6 5. Nxe5 Bxd1 6. Bxf7+ Ke7 7. Nd5# 1-0";
const review = (pgn, options) => reviewGame(parsePgn(pgn)[0], engine, { depth: 4, ...options });
const from = (fen, moves) => `[FEN "${fen}"]\n\n${moves} *`;

test.for([undefined, ...CHESS960_STARTS])("every swing has an owner, from %s", async (fen) => {
  const game = Game.from(randomGame(7, { fen, plies: 60 }));
  const { start, moves } = await reviewGame(game, engine, { depth: 2 });
  const positions = [start, ...moves];
  for (const [ply, { color, chance, loss, betterLine }] of moves.entries()) {
    const drop = (positions[ply].chance - chance) * (color === "white" ? 1 : -1);
    expect(drop).toBeCloseTo(loss, 9);
    if (drop > 0.05) expect(betterLine).toBeDefined();
  }
  expect(moves.some(({ judgement }) => judgement === "blunder")).toBe(true);
});

test("a mate beyond the search's sight is traced back to the move that allowed it", async () => {
  const { moves } = await review(LEGALS_MATE, { depth: 1 });
  expect(moves[9]).toMatchObject({
    san: "Bxd1",
    judgement: "blunder",
    reason: { text: "Allows mate in 2." },
    score: { type: "mate", value: 2 },
  });
  expect(moves.at(-1)).toMatchObject({ score: { type: "mate", value: 0 }, chance: 1, loss: 0 });
});

test("giving up a short mate is marked, however much is still won", async () => {
  const { moves } = await review(from("6k1/5ppp/8/8/8/8/8/QR4K1 w - - 0 1", "1. Kf2"));
  expect(moves[0].reason).toEqual({ kind: "misses-mate", text: "Misses mate in 1." });
  expect(moves[0].betterLine).toEqual([expect.stringMatching(/8#$/)]);
});

test("a game that ends in a repetition ends level, and a pass is not judged", async () => {
  const shuffle = "1. Kd1 Kd8 2. Ke1 Ke8 3. Kd1 Kd8 4. Ke1 Ke8";
  const { moves } = await review(from("4k3/8/8/8/8/8/8/R3K3 w - - 0 1", shuffle));
  expect(moves.at(-1).score).toEqual({ type: "cp", value: 0 });
  expect(moves.at(-2).reason.kind).toBe("throws-away-win");
  const passed = await review("1. e4 -- 2. d4 *");
  expect([passed.moves[1].judgement, Object.keys(passed.accuracy)]).toEqual([undefined, ["white"]]);
});

test("progress rises to the end, and an aborted review goes on from its checkpoint", async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => {
    seen.push(JSON.parse(JSON.stringify(progress)));
    if (progress.done === 8) controller.abort(new Error("enough"));
  };
  const { signal } = controller;
  await expect(review(LEGALS_MATE, { signal, onProgress })).rejects.toThrow("enough");
  const resume = seen.at(-1).checkpoint;
  const { moves } = await review(LEGALS_MATE, { resume, onProgress });
  const counts = seen.map(({ done }) => done);
  expect(counts).toEqual(counts.toSorted((a, b) => a - b));
  expect([seen.at(-1).done, seen.at(-1).total, moves.length]).toEqual([14, 14, 13]);
  await expect(review("1. d4 *", { resume })).rejects.toThrow(/another game/);
});

test("variants and impossible limits are refused", async () => {
  await expect(review('[Variant "Atomic"]\n\n1. e4 *')).rejects.toThrow(ChessError);
  await expect(review("1. e4 *", { movetime: 0 })).rejects.toThrow(RangeError);
});
