import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Chess, Engine, openTablebase } from "tabiya";
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { tempFolder } from "../support/files.js";
import { converse } from "../support/processes.js";
import { writeRookEnding } from "./rook-ending.js";
import { writeUniform } from "./table-writer.js";

/** One of the longest wins with a rook: mate in sixteen. */
const LONGEST = "7K/8/8/8/8/8/2k5/1R6 w - - 0 1";
const ROOK_TAKES = "8/8/8/4k3/8/8/1n6/KR6 w - - 0 1";

const folder = mkdtempSync(join(tmpdir(), "tabiya-"));
writeRookEnding(folder);
const tablebase = openTablebase(folder);
const engine = new Engine();
const DEFAULTS = { syzygyProbeDepth: 1, syzygyProbeLimit: 7, syzygy50MoveRule: true };

beforeEach(() => engine.configure({ syzygyPath: folder, ...DEFAULTS }));
afterAll(async () => {
  await engine.close();
  tablebase.close();
  rmSync(folder, { recursive: true });
});

const withCount = (fen, halfmoves) => fen.replace(" 0 1", ` ${halfmoves} 90`);
const bestLine = async (fen, request) =>
  (await engine.analyze({ fen, depth: 4, ...request })).lines[0];

async function playOut(fen, limits, player = engine) {
  const chess = new Chess(fen);
  const moves = [];
  while (!chess.outcome() && chess.halfmoves < 100) {
    moves.push((await player.analyze({ fen, moves, ...limits })).bestMove);
    chess.play(moves.at(-1));
  }
  return { isMate: chess.isCheckmate(), plies: moves.length };
}

test("the solved table has the known length, for either colour and either turn", () => {
  const chess = new Chess(LONGEST);
  expect(tablebase.probe(chess)).toEqual({ wdl: 2, dtz: 31 });
  expect(tablebase.probe(new Chess("1r6/2K5/8/8/8/8/8/7k b - - 0 1"))).toEqual({ wdl: 2, dtz: 31 });
  const [best] = tablebase.moves(chess);
  expect(best).toMatchObject({ wdl: 2, dtz: 31 });
  expect(tablebase.probe(chess.after(best.move))).toEqual({ wdl: -2, dtz: -30 });
});

describe("at the root", () => {
  test("at one node a move, a win with no ply to spare is won, and defended to the last", async () => {
    expect(await playOut(withCount(LONGEST, 69), { nodes: 1 })).toEqual({
      isMate: true,
      plies: 31,
    });
  });

  test("a win is shown apart from a mate, until the search finds the mate", async () => {
    expect(await bestLine(LONGEST)).toMatchObject({
      score: { type: "cp", value: 20_000 - 31, tablebase: true },
      wdl: { win: 1000, draw: 0, loss: 0 },
    });
    const { score } = await bestLine("7k/8/5K2/8/8/8/8/R7 w - - 0 1", { depth: 6 });
    expect(score).toEqual({ type: "mate", value: 2 });
  });

  test("a win that comes too late is a draw, unless the rule is off", async () => {
    const fen = withCount(LONGEST, 70);
    const { score, wdl } = await bestLine(fen);
    expect([score.value > 0 && score.value < 50, wdl.draw]).toEqual([true, 1000]);
    await engine.configure({ syzygy50MoveRule: false });
    expect((await bestLine(fen)).score.tablebase).toBe(true);
  });

  test("where nobody claims the draw, it still plays the best move", async () => {
    const { score, pv } = await bestLine(withCount(LONGEST, 100));
    expect(score.value).toBe(0);
    expect(tablebase.probe(new Chess(LONGEST).after(pv[0])).dtz).toBe(-30);
  });

  test("the winner avoids a third repetition, and the loser takes one", async () => {
    const fen = "8/8/8/4k3/8/8/8/R3K3 w - - 0 1";
    const { bestMove } = await engine.analyze({ fen, nodes: 1 });
    const chess = new Chess(fen).after(bestMove);
    const back = (move) => move.slice(2) + move.slice(0, 2);
    const reply = chess.moves()[0].uci;
    const round = [bestMove, reply, back(bestMove), back(reply)];
    const again = await bestLine(fen, { moves: [...round, ...round], depth: 1 });
    expect([again.pv[0] === bestMove, again.score.tablebase]).toEqual([false, true]);
    const saved = await bestLine(fen, { moves: [...round, ...round.slice(0, 3)], depth: 1 });
    expect([saved.pv[0], saved.score.value]).toEqual([back(reply), 0]);
  });

  test("MultiPV ranks all moves as the tables do, and searchmoves is obeyed", async () => {
    const expected = tablebase.moves(new Chess(LONGEST)).map(({ dtz }) => dtz && 20_000 - dtz);
    const { lines } = await engine.analyze({ fen: LONGEST, depth: 3, multiPv: 99 });
    expect(lines.map(({ score }) => score.value)).toEqual(expected);
    expect((await bestLine(LONGEST, { searchMoves: ["h8g8"] })).score.value).toBe(0);
    expect((await bestLine(LONGEST, { searchMoves: ["b1c1", "b1b8"] })).pv[0]).toBe("b1b8");
  });

  test("with the WDL table alone, given as bytes, the search makes the progress", async () => {
    await engine.configure({
      syzygyPath: { "KRvK.rtbw": readFileSync(join(folder, "KRvK.rtbw")) },
    });
    expect(engine.tables).toEqual({ wdl: 1, dtz: 0, maxPieces: 3 });
    expect((await bestLine(LONGEST)).score.tablebase).toBe(true);
    expect((await playOut(LONGEST, { nodes: 3000 })).isMate).toBe(true);
  });
});

describe("in the search", () => {
  const hits = async (options) => {
    await engine.configure(options);
    await engine.newGame();
    return (await engine.analyze({ fen: ROOK_TAKES, depth: 4 })).tbhits;
  };

  test("a capture into a won table is a win, which is forgotten with the tables", async () => {
    expect((await bestLine(ROOK_TAKES)).score).toEqual({
      type: "cp",
      value: 19_999,
      tablebase: true,
    });
    await engine.configure({ syzygyPath: "" });
    const { lines, tbhits } = await engine.analyze({ fen: ROOK_TAKES, depth: 4 });
    expect([lines[0].score.tablebase, tbhits]).toEqual([undefined, 0]);
  });

  test("the limit bars tables, and the depth bars only those at the limit", async () => {
    expect(await hits({ syzygyProbeLimit: 2 })).toBe(0);
    expect(await hits({ syzygyProbeLimit: 3, syzygyProbeDepth: 20 })).toBe(0);
    expect(await hits({ syzygyProbeLimit: 4, syzygyProbeDepth: 20 })).toBeGreaterThan(0);
    await expect(engine.configure({ syzygyProbeLimit: 8 })).rejects.toThrow("from 0 to 7");
  });

  test("a cursed win is a draw, unless the rule is off", async () => {
    const cursed = tempFolder();
    writeUniform(cursed, "KRvK", 1);
    await engine.configure({ syzygyPath: cursed });
    const request = { searchMoves: ["b1b2"] };
    expect((await bestLine(ROOK_TAKES, request)).score).toEqual({ type: "cp", value: 1 });
    await engine.configure({ syzygy50MoveRule: false });
    expect((await bestLine(ROOK_TAKES, request)).score.tablebase).toBe(true);
  });

  test("a thread that is added gets the tables", async () => {
    const pair = new Engine({ syzygyPath: folder });
    onTestFinished(() => pair.close());
    await pair.analyze({ depth: 1 });
    await pair.configure({ threads: 2 });
    // Each thread probes every root move once. The search goes on until both have been heard from.
    const wanted = 2 * new Chess(LONGEST).moves().length;
    const stop = new AbortController();
    const onProgress = ({ tbhits }) => tbhits >= wanted && stop.abort();
    const request = { fen: LONGEST, movetime: 10_000, signal: stop.signal, onProgress };
    expect((await pair.analyze(request)).tbhits).toBe(wanted);
    // With plies to spare, a longer mate that the helper happens to prove could be played.
    expect(await playOut(withCount(LONGEST, 69), { depth: 2 }, pair)).toEqual({
      isMate: true,
      plies: 31,
    });
  });
});

test("over UCI, the options are as Stockfish has them", () => {
  const lines = converse(`uci
    setoption name SyzygyPath value ${folder}
    position fen ${LONGEST}
    go depth 1
    setoption name SyzygyPath value <empty>
    go depth 1\n`);
  expect(lines.filter((line) => /Syzygy|info/.test(line))).toEqual([
    "option name SyzygyPath type string default <empty>",
    "option name SyzygyProbeDepth type spin default 1 min 1 max 100",
    "option name Syzygy50MoveRule type check default true",
    "option name SyzygyProbeLimit type spin default 7 min 0 max 7",
    "info string Found 1 WDL and 1 DTZ tablebase files (up to 3-man).",
    expect.stringMatching(/ score cp 19969 .* tbhits 17 /),
    expect.stringMatching(/ score cp \d{3,4} .* tbhits 0 /),
  ]);
});
