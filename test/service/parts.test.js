// The parts of the service that need no database.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { source } from "#search-thread";
import { Chess } from "../../src/library/chess.js";
import { parseJob } from "../../src/service/http/parse-job.js";
import { senderOf } from "../../src/service/http/requests.js";
import { positionTerms } from "../../src/service/queue/terms.js";
import { AnalystPool } from "../../src/service/work/analyst-pool.js";
import { engineName } from "../../src/service/work/engine-name.js";
import { Stopwatch } from "../../src/service/work/stopwatch.js";
import { Timeshare } from "../../src/service/work/timeshare.js";
import { ROOT } from "../support/files.js";

describe("a job's subject", () => {
  function subjectOf(moves, fen) {
    const chess = new Chess(fen);
    for (const move of moves.split(" ").filter(Boolean)) chess.play(move);
    return positionTerms({ time_limit: 1, num_moves_to_return: 1 }, chess, true).subject;
  }
  const ROOK = "4k3/8/8/8/8/8/8/R3K3 w - -";

  test("ignores the order of moves, the move number, and repetitions that cannot recur", () => {
    expect(subjectOf("Nf3 Nf6 Nc3")).toBe(subjectOf("Nc3 Nf6 Nf3"));
    expect(subjectOf("Nf3 Nf6 Ng1 Ng8 e4")).toBe(subjectOf("e4"));
    expect(subjectOf("", `${ROOK} 0 1`)).toBe(subjectOf("", `${ROOK} 0 70`));
  });

  test("heeds the fifty-move count, and positions that have stood twice", () => {
    expect(subjectOf("", `${ROOK} 0 70`)).not.toBe(subjectOf("", `${ROOK} 99 70`));
    expect(subjectOf("Ra2 Kd8 Ra1 Ke8", `${ROOK} 0 1`)).not.toBe(subjectOf("", `${ROOK} 4 3`));
    expect(subjectOf("Ra2 Kd8 Ra1 Ke8 Ra3", `${ROOK} 0 1`)).not.toBe(
      subjectOf("Ra3", `${ROOK} 4 3`),
    );
  });
});

test("the engine's name tells sets of tables apart, wherever they lie", () => {
  const table = (path, metric) => ({ path, metric, pieces: [1, 2, 3], size: 80 });
  const [here, there, other] = [table("a", "wdl"), table("b", "wdl"), table("a", "dtz")];
  expect(engineName([here, there])).toBe(engineName([there]));
  expect(new Set([[], [here], [here, other]].map(engineName)).size).toBe(3);
});

test("the engine's name tells networks apart", async () => {
  const [packed] = source.match(/H4sI[\w+/]{1000,}=*/);
  const network = readFileSync(join(ROOT, "src/eval/tabiya.nnue"));
  expect(gunzipSync(Buffer.from(packed, "base64")).equals(network)).toBe(true);

  network[network.length >> 1] ^= 1;
  const retrained = source.replace(packed, gzipSync(network).toString("base64"));
  vi.resetModules();
  vi.doMock("#search-thread", () => ({ source: retrained }));
  const rebuilt = await import("../../src/service/work/engine-name.js");
  expect(rebuilt.engineName([])).not.toBe(engineName([]));
});

test("behind a proxy, clients are told apart by the address that it forwards", () => {
  const clientOf = (headers) => senderOf({ ip: "127.0.0.1", headers }).client;
  const forwarded = { "x-forwarded-for": "127.0.0.2, 127.0.0.3" };
  expect([{}, forwarded, { ...forwarded, "x-client-id": "ann" }].map(clientOf)).toEqual([
    "127.0.0.1",
    "127.0.0.2",
    "ann",
  ]);
});

test.for([
  ["Chess960", true],
  ["Freestyle", true],
  ["wild/fr", true],
  ["wild/0", false],
  ["Regular", false],
  ["Odds Chess", false],
])("the variant %s is analysed, with chess960 %s", ([variant, chess960]) => {
  const { request } = parseJob({ fen: new Chess().fen(), moves: [], variant }, []);
  expect(request.chess960).toBe(chess960);
});

test("one engine stands ready beside the busy ones, and the other spares go in time", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  let alive = 0;
  const hire = () => ({ number: ++alive, prepare: () => {}, close: () => alive-- });
  const pool = new AnalystPool(1, hire);
  const aliveLater = async () => {
    vi.advanceTimersByTime(61_000);
    await pool.closeSpares();
    return alive;
  };
  const long = pool.take();
  pool.keepOneReady();
  expect(await aliveLater()).toBe(2);
  const others = [pool.take(), pool.take()];
  expect(others.map(({ number }) => number)).toEqual([2, 3]);
  for (const analyst of others) pool.giveBack(analyst);
  expect(await aliveLater()).toBe(2);
  pool.giveBack(long);
  expect(await aliveLater()).toBe(1);
});

describe("sharing cores", () => {
  function open(cores) {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const onVacancy = vi.fn();
    const timeshare = new Timeshare(cores, onVacancy);
    const admit = (tier) => {
      const watch = new Stopwatch();
      const leave = timeshare.admit(tier, {
        suspend: () => watch.stop(),
        resume: () => watch.start(),
      });
      return { watch, leave };
    };
    return { timeshare, admit, onVacancy };
  }

  test("a quick job runs straight through, while the long one stands still", () => {
    const { timeshare, admit } = open(1);
    const long = admit(3);
    vi.advanceTimersByTime(500_000);
    const quick = admit(0);
    expect(timeshare.openTiers()).toEqual([1, 2]);
    vi.advanceTimersByTime(900);
    expect([long.watch.seconds, quick.watch.seconds]).toEqual([500, 0.9]);
    quick.leave();
    vi.advanceTimersByTime(1000);
    expect(long.watch.seconds).toBe(501);
  });

  test("an endless stream of quick jobs leaves a long one half of the core", () => {
    const { admit } = open(1);
    const long = admit(3);
    while (long.watch.seconds < 50) {
      const quick = admit(0);
      while (quick.watch.seconds < 0.1) vi.advanceTimersByTime(10);
      quick.leave();
      expect(performance.now()).toBeLessThan(103_000);
    }
    expect(performance.now()).toBeGreaterThan(97_000);
  });

  test("a job that was taken for a quick one makes room, as far as there is any", () => {
    const { timeshare, admit, onVacancy } = open(1);
    admit(3);
    const slow = admit(0);
    const openAfter = (seconds) => {
      while (slow.watch.seconds < seconds) vi.advanceTimersByTime(100);
      return timeshare.openTiers();
    };
    expect([1, 3, 30, 300].map(openAfter)).toEqual([
      [1, 2],
      [0, 2],
      [0, 1],
      [0, 1],
    ]);
    slow.leave();
    expect([timeshare.openTiers(), onVacancy.mock.calls.length]).toEqual([[0, 1, 2], 2]);
  });

  test("no more run at once than there are cores, and they share alike", () => {
    const { admit } = open(2);
    const jobs = [3, 3, 2].map(admit);
    vi.advanceTimersByTime(90_000);
    const seconds = jobs.map(({ watch }) => watch.seconds);
    expect(seconds[0] + seconds[1] + seconds[2]).toBeCloseTo(180);
    for (const share of seconds) expect(Math.abs(share - 60)).toBeLessThan(2);
  });
});
