import { execFileSync } from "node:child_process";
import { Chess, parseEpd } from "tabiya";
import { expect, test } from "vitest";
import { timeBudget } from "../../src/engine/request.js";
import { ELO_RANGE, skillForElo } from "../../src/engine/skill.js";
import { refuseMemory, start } from "../support/engine.js";
import { fixture, ROOT } from "../support/files.js";
import { CHESS960_STARTS, played } from "../support/games.js";
import { sharedLines } from "../support/needs.js";

test("progress streams, and aborting resolves with the best so far", async () => {
  const controller = new AbortController();
  const depths = [];
  const onProgress = ({ lines }) => depths.push(lines[0].depth) === 5 && controller.abort();
  const { bestMove, lines } = await start().analyze({ signal: controller.signal, onProgress });
  expect(depths.slice(0, 5)).toEqual([1, 2, 3, 4, 5]);
  expect(bestMove).toBe(lines[0].pv[0]);
  expect(lines[0].wdl.win + lines[0].wdl.draw + lines[0].wdl.loss).toBe(1000);
});

test("bad requests and a listener's error reject, and the engine goes on", async () => {
  const engine = start();
  await expect(engine.analyze({ fen: "nonsense" })).rejects.toMatchObject({ code: "invalid-fen" });
  await expect(engine.analyze({ moves: ["e2e5"] })).rejects.toMatchObject({ code: "illegal-move" });
  await expect(engine.analyze({ depth: Number.NaN })).rejects.toThrow("depth must be a number");
  await expect(engine.analyze({ variant: "atomic" })).rejects.toThrow("not Atomic");
  await expect(engine.analyze({ onProgress: () => JSON.parse("{") })).rejects.toThrow(SyntaxError);
  expect((await engine.analyze({ depth: 2, searchMoves: ["a2a3"] })).bestMove).toBe("a2a3");
});

test("a table that cannot be had is refused, and the old one is kept", async () => {
  const [engine, untouched] = [start(), start()];
  const countNodes = async (searcher) => (await searcher.analyze({ depth: 9 })).nodes;
  const cold = await countNodes(engine);
  await countNodes(untouched);
  const warm = await countNodes(untouched);
  refuseMemory(WebAssembly, "Memory");
  refuseMemory(globalThis, "SharedArrayBuffer");
  await expect(engine.configure({ hash: 65 })).rejects.toThrow("Cannot allocate a 65 MB table");
  await expect(engine.configure({ threads: 2 })).rejects.toThrow("Cannot allocate a 16 MB table");
  expect(await countNodes(engine)).toBe(warm);
  expect(warm).not.toBe(cold);
});

test("another network can be loaded and unloaded", async () => {
  const engine = start();
  const request = { moves: ["e2e4", "d7d5", "e4d5"] };
  const builtIn = await engine.evaluate(request);
  await engine.configure({ evalFile: fixture("network-v1.nnue") });
  expect(await engine.evaluate(request)).not.toBe(builtIn);
  await engine.configure({ evalFile: "" });
  expect(await engine.evaluate(request)).toBe(builtIn);
});

test("closing ends a search, and an idle engine lets its process exit", async () => {
  const engine = start();
  expect((await engine.analyze({ onProgress: () => void engine.close() })).bestMove).not.toBeNull();
  await expect(engine.ready()).rejects.toThrow("closed");
  const script =
    'import { Engine } from "tabiya"; console.log((await new Engine().analyze({ depth: 3 })).lines[0].depth)';
  expect(
    execFileSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: ROOT,
      encoding: "utf8",
    }),
  ).toBe("3\n");
});

test.for([undefined, ...CHESS960_STARTS.slice(0, 2)])(
  "self-play from %s ends, with every line legal",
  async (fen) => {
    const engine = start({ threads: 2, hash: 1 });
    const chess = new Chess(fen);
    const moves = [];
    while (!chess.outcome({ claimDraw: true })) {
      const { bestMove, lines } = await engine.analyze({
        fen,
        moves,
        nodes: 2500,
        multiPv: 2,
        chess960: true,
      });
      for (const { pv } of lines)
        expect(played(pv.join(" "), chess.fen()).history()).toHaveLength(pv.length);
      chess.play(bestMove);
      moves.push(bestMove);
    }
    expect(moves.length).toBeGreaterThan(10);
  },
);

async function playOut(fen, limits) {
  const engine = start();
  const chess = new Chess(fen);
  const moves = [];
  while (!chess.outcome({ claimDraw: true }))
    moves.push(chess.play((await engine.analyze({ fen, moves, ...limits })).bestMove).uci);
  return chess;
}

test.for([
  "8/8/8/4k3/8/8/8/1Q2K3 w - - 0 1",
  "8/8/8/4k3/8/8/8/R3K3 w - - 0 1",
  "8/8/8/4k3/8/8/8/1BB1K3 w - - 0 1",
  "1B6/8/6K1/8/7N/8/k7/8 w - - 0 1",
])("a bare king is mated in %s", async (fen) => {
  const chess = await playOut(fen, { nodes: 20_000 });
  expect(chess.outcome()?.reason).toBe("checkmate");
});

test("with a lone rook, a single ply is enough to mate within the sixteen moves of theory", async () => {
  const chess = await playOut("8/8/8/8/8/2k5/1R6/K7 w - - 0 1", { depth: 1 });
  expect(chess.outcome()?.reason).toBe("checkmate");
  expect(chess.fullmoves).toBeLessThanOrEqual(16);
});

test.for([
  "8/8/8/4k3/8/8/8/1N2K3 w - -",
  "8/8/8/4k3/8/8/8/1NN1K3 w - -",
  "8/8/8/4k3/8/8/2B5/1B2K3 b - -",
])("the dead draw %s scores 0", async (fen) => {
  expect((await start().analyze({ fen, depth: 10 })).lines[0].score).toEqual({
    type: "cp",
    value: 0,
  });
});

test("a search cut short claims no mate that an untried move escapes", async () => {
  const engine = start({ hash: 1 });
  const fen = "4k3/2pb2p1/1p3P2/3Q1N1p/1P5n/1P1P4/3Kn1PP/1NR2BR1 b - - 2 34";
  for (let nodes = 10; nodes <= 500; nodes += 10) {
    await engine.newGame();
    expect((await engine.analyze({ fen, nodes })).lines[0].score.type, `${nodes} nodes`).toBe("cp");
  }
});

test("a bare king that forks two pieces is not counted as lost", async () => {
  const engine = start();
  expect(await engine.evaluate({ fen: "8/8/4kB2/5N2/8/8/8/K7 w - - 0 1" })).toBeLessThan(200);
  expect(await engine.evaluate({ fen: "8/8/4kB2/8/8/8/8/KN6 w - - 0 1" })).toBeGreaterThan(1000);
});

test("a reported mate is never shorter than the true one, and its line ends in mate", async (context) => {
  const engine = start();
  let mates = 0;
  for (const line of sharedLines(context, "mates/mates2000.epd").filter(
    (_, index) => index % 10 === 0,
  )) {
    const { position, operations } = parseEpd(line);
    const [{ score, pv }] = (await engine.analyze({ fen: position.fen(), nodes: 30_000 })).lines;
    if (score.type !== "mate") continue;
    mates++;
    expect(score.value / operations.dm, line).toBeGreaterThanOrEqual(1);
    expect(played(pv.join(" "), position.fen()).isCheckmate(), line).toBe(true);
  }
  expect(mates).toBeGreaterThan(20);
});

test("the lowest level varies its moves, searches little and takes a mate in one", async () => {
  const engine = start();
  const results = await Promise.all(Array.from({ length: 30 }, () => engine.analyze({ skill: 0 })));
  expect(new Set(results.map(({ bestMove }) => bestMove)).size).toBeGreaterThan(3);
  expect(results.every(({ nodes, lines }) => nodes < 5000 && lines.length === 1)).toBe(true);
  expect((await engine.analyze({ skill: 0, moves: ["f2f3", "e7e5", "g2g4"] })).bestMove).toBe(
    "d8h4",
  );
  expect(ELO_RANGE.map(skillForElo)).toEqual([0, 20]);
});

test("0000 passes the move, unless the king is in check", async () => {
  const engine = start();
  const moves = ["0000", "e7e5", "f2f3", "0000", "g2g4"];
  expect((await engine.analyze({ moves, depth: 3 })).bestMove).toBe("d8h4");
  expect(await engine.perft({ moves: ["e2e4", "0000"], depth: 1 })).toBe(30);
  await expect(engine.analyze({ moves: ["e2e4", "f7f6", "d1h5", "0000"] })).rejects.toMatchObject({
    code: "illegal-move",
  });
});

test("a wait for the threads is taken from a game's clock, and not from movetime", () => {
  expect(timeBudget({ movetime: 300 }, 10, 250)).toEqual({ hard: 300 });
  const withClock = (remaining, waited) => timeBudget({ clock: { remaining } }, 10, waited);
  expect(withClock(1000, 250)).toEqual(withClock(750, 0));
  expect(withClock(200, 250).hard).toBe(0);
});
