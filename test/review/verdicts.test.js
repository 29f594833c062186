// Marks and reasons, from an engine that says what each test tells it to.
import { Chess, parsePgn, reviewGame } from "tabiya";
import { expect, test } from "vitest";

const scoreOf = (text) =>
  text.startsWith("#")
    ? { type: "mate", value: Number(text.slice(1)) }
    : { type: "cp", value: Number(text) };

/** Reads a line such as "-300 Kf8 Rd8+": a score for the side to move, and then moves. */
function lineFrom(chess, text) {
  const [score, ...moves] = text.split(" ");
  return { score: scoreOf(score), pv: moves.map((san) => chess.play(san).uci) };
}

/** The verdict on the last of `moves`, given the best `other` move and the best `reply`. */
async function verdict({ fen, moves, other, reply }) {
  const [game] = parsePgn(`[FEN "${fen}"] ${moves} *`);
  const plies = [...game.mainline()].map(({ san }) => san);
  const after = (count) => {
    const chess = new Chess(fen);
    for (const san of plies.slice(0, count)) chess.play(san);
    return chess.fen();
  };
  const script = { [after(plies.length - 1)]: other, [after(plies.length)]: reply };
  const engine = {
    newGame() {},
    ready() {},
    analyze(request) {
      const chess = new Chess(request.fen);
      for (const move of request.moves) chess.play(move);
      return { lines: [lineFrom(chess, script[chess.fen()] ?? `0 ${request.searchMoves[0]}`)] };
    },
  };
  return (await reviewGame(game, engine)).moves.at(-1);
}

const QUIET = { fen: "6k1/5ppp/8/8/8/8/5PPP/6K1 w - - 0 1", moves: "h3" };
const KNIGHT = "3r2k1/5ppp/8/8/8/2N5/5PPP/4R1K1 w - - 0 1";
const FORK = "r3k3/5ppp/8/1N6/8/8/5PPP/6K1 w - - 0 1";
const TRADE = "3r2k1/5ppp/1n6/3N4/4P3/8/5PPP/3Q2K1 b - - 0 1";

test.for([
  [40, undefined],
  [60, "inaccuracy"],
  [120, "mistake"],
  [250, "blunder"],
])("giving away %i centipawns from a level position is %s", async ([drop, judgement]) => {
  const move = await verdict({ ...QUIET, other: "0 g3 g6", reply: `${drop} g6 g3` });
  expect([move.judgement, move.reason]).toEqual([judgement, undefined]);
  expect(move.betterLine).toEqual(judgement && ["g3", "g6"]);
});

test.for([
  ["#1", "#-1", "Misses mate in 1."],
  ["#2", "#-2", undefined],
  ["#2", "#-6", "Misses mate in 2."],
  ["#5", "-1500", "Misses mate in 5."],
  ["#9", "-1500", undefined],
  ["#9", "-200", "Misses a forced mate."],
  ["0", "#3", "Allows mate in 3."],
  ["0", "#8", "Allows a forced mate."],
  ["-800", "#2", "Allows mate in 2."],
  ["-2000", "#2", undefined],
  ["#-4", "#2", undefined],
  ["400", "0", "Throws away the win."],
  ["600", "-300", undefined],
])("with %s on offer, leaving the opponent %s: %s", async ([offer, left, text]) => {
  const move = await verdict({ ...QUIET, other: `${offer} g3 g6`, reply: `${left} g6 g3` });
  expect(move.reason?.text).toBe(text);
});

test.for([
  ["Hangs the knight on d5.", KNIGHT, "Nd5", "400 h3 h6 g3", "0 Rxd5 h3 h6"],
  [
    "Loses the exchange to Bxd5 exd5.",
    "6k1/1b3ppp/8/8/4P3/8/5PPP/3R2K1 w - - 0 1",
    "Rd5",
    "350 f3 h6 g3",
    "-100 Bxd5 exd5 Kf8 Kf1",
  ],
  [
    "Loses a pawn to Rxd5.",
    "3r2k1/5ppp/8/8/3P4/4P3/5PPP/R5K1 w - - 0 1",
    "d5",
    "200 h3 h6 g3",
    "-50 Rxd5 h3 h6",
  ],
  [
    "Loses material to Rxe8.",
    "r5k1/4P1pp/8/8/8/8/6PP/4B1K1 w - - 0 1",
    "e8=Q+",
    "-100 Bb4 Kf7 Kf2",
    "250 Rxe8 Bf2 Kf7",
  ],
  ["Misses a chance to win a rook.", FORK, "h3", "450 Nc7+ Kd7 Nxa8 Kc6 Kf1", "250 Kd7 g3"],
  ["Misses the recapture on d5.", TRADE, "Nxd5 h3", "500 exd5 h6 g3", "-150 Ne7 Qe2 h6"],
])("%s", async ([text, fen, moves, other, reply]) => {
  expect((await verdict({ fen, moves, other, reply })).reason.text).toBe(text);
});

test.for([
  ["the line ends in the midst of captures", KNIGHT, "Nd5", "200 h3 h6 g3", "200 Rxd5"],
  ["the score hardly drops for it", KNIGHT, "Nd5", "0 h3 h6 g3", "70 Rxd5 h3 h6"],
  ["it comes back", KNIGHT, "Nd5", "0 h3 h6 g3", "300 Rxd5 h3 Re5 Rxe5 h6 g3"],
  ["the best line loses it too", KNIGHT, "Nd5", "0 Nd1 Rxd1 Kf1 h6", "300 Rxd5 h3 h6"],
  ["the wrong piece took back", TRADE, "Nxd5 Qxd5", "200 exd5 h6 g3", "300 Rxd5 exd5 Kf8 Kf1"],
])("material is no reason where %s", async ([, fen, moves, other, reply]) => {
  const { betterLine, reason } = await verdict({ fen, moves, other, reply });
  expect([betterLine?.length > 0, reason]).toEqual([true, undefined]);
});

test("a stalemate is named", async () => {
  const fen = "7k/8/6K1/8/8/8/8/5Q2 w - - 0 1";
  const { reason } = await verdict({ fen, moves: "Qf7", other: "#1 Qf8#" });
  expect(reason.text).toBe("Throws away the win by stalemate.");
});

test.for([
  ["a move that alone holds", "only-move", { ...QUIET, other: "-400 g3", reply: "0 g6" }],
  [
    "a fork that alone wins",
    "only-move",
    { fen: FORK, moves: "Nc7+", other: "-200 h3", reply: "-400 Kd7" },
  ],
  ["one of two good moves", undefined, { ...QUIET, other: "-50 g3", reply: "0 g6" }],
  ["the slowest way to lose", undefined, { ...QUIET, other: "#-1 g3", reply: "250 g6" }],
  ["a recapture", undefined, { fen: TRADE, moves: "Nxd5 exd5", other: "0 h3", reply: "-500 h6" }],
  [
    "taking what hangs",
    undefined,
    { fen: KNIGHT, moves: "Nd5 Rxd5", other: "-400 h6", reply: "0 h3" },
  ],
])("%s is marked %s", async ([, judgement, script]) => {
  expect((await verdict(script)).judgement).toBe(judgement);
});
