import fc from "fast-check";
import { Chess, VARIANTS } from "tabiya";
import { Random } from "../../tuning/random.js";

export const CHESS960_STARTS = [
  "rk2r3/pppppppp/8/8/8/8/PPPPPPPP/RK2R3 w EAea - 0 1",
  "bnrqkrnb/pppppppp/8/8/8/8/PPPPPPPP/BNRQKRNB w FCfc - 0 1",
  "1r4kr/pppppppp/8/8/8/8/PPPPPPPP/RRK3R1 w GBhb - 0 1",
  "r3k2r/1P4P1/8/2pP4/4Pp2/8/1p4p1/R3K2R w KQkq c6 0 1",
];

/** Yields the same `Chess` before each move of a seeded game, and at its end. */
export function* playRandomly(seed, { variant = "chess", fen, plies = 120 } = {}) {
  const random = new Random(seed);
  const chess = new Chess(fen, { variant });
  yield chess;
  for (let ply = 0; ply < plies; ply++) {
    const moves = chess.moves();
    if (moves.length === 0) return;
    chess.play(random.pick(moves));
    yield chess;
  }
}

export const randomGame = (seed, options) => [...playRandomly(seed, options)][0];

const startOf = (starts) =>
  fc
    .tuple(fc.nat(), starts, fc.nat(100))
    .map(([seed, start, plies]) => randomGame(seed, { ...start, plies }));
const STANDARD = [undefined, ...CHESS960_STARTS].map((fen) => ({ fen }));

export const standardGames = startOf(fc.constantFrom(...STANDARD));
export const anyGames = startOf(
  fc.constantFrom(...STANDARD, ...VARIANTS.map((variant) => ({ variant }))),
);

export function played(moves, fen, variant) {
  const chess = new Chess(fen, { variant });
  for (const move of moves.split(" ").filter(Boolean)) chess.play(move);
  return chess;
}

/** Text with a few characters inserted, removed or replaced. */
export const mutated = (text) =>
  fc
    .array(
      fc.tuple(
        fc.nat(text.length),
        fc.nat(3),
        fc.constantFrom("", ...'(){}[]";%$*-/\\~+@# \n\0½♘09aKx'),
      ),
      { minLength: 1, maxLength: 5 },
    )
    .map((edits) =>
      edits.reduce(
        (result, [at, cut, put]) => result.slice(0, at) + put + result.slice(at + cut),
        text,
      ),
    );
