// The parts of the service that need no database.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Chess } from "../../src/library/chess.js";
import { positionTerms } from "../../src/service/queue/terms.js";
import { engineName } from "../../src/service/work/engine-name.js";
import { Stopwatch } from "../../src/service/work/stopwatch.js";
import { Timeshare } from "../../src/service/work/timeshare.js";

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

describe("sharing cores", () => {
  function open(cores) {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const timeshare = new Timeshare(cores);
    const admit = (tier) => {
      const watch = new Stopwatch();
      const leave = timeshare.admit(tier, {
        suspend: () => watch.stop(),
        resume: () => watch.start(),
      });
      return { watch, leave };
    };
    return { timeshare, admit };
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

  test("no more run at once than there are cores, and they share alike", () => {
    const { admit } = open(2);
    const jobs = [3, 3, 2].map(admit);
    vi.advanceTimersByTime(90_000);
    const seconds = jobs.map(({ watch }) => watch.seconds);
    expect(seconds[0] + seconds[1] + seconds[2]).toBeCloseTo(180);
    for (const share of seconds) expect(Math.abs(share - 60)).toBeLessThan(2);
  });
});
