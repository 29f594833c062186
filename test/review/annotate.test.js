// Writing reviews into games, and a second review over a first.
import { annotateGame, makePgn, parsePgn } from "tabiya";
import { expect, test } from "vitest";

const BLUNDER = {
  judgement: "blunder",
  reason: { kind: "hangs-piece", text: "Hangs the queen on h4." },
  betterLine: ["Nc6", "Bb5"],
};
const INACCURACY = { judgement: "inaccuracy", betterLine: ["d6", "d4", "exd4"] };
const MOVES = "1. e4 e5 2. Nf3 Qh4";

/** Annotates a game with a review that has this verdict on its last move. */
function annotate(pgn, verdict = {}) {
  const [game] = parsePgn(pgn);
  const moves = [...game.mainline()].map(({ san }) => ({ san, score: { type: "cp", value: 25 } }));
  Object.assign(moves.at(-1), verdict);
  annotateGame(game, { moves, accuracy: { white: 99.25, black: 50 } });
  return makePgn(game, { width: Infinity });
}

test("a marked move gets its glyph, its reason and the better line", () => {
  const pgn = annotate(`${MOVES} *`, BLUNDER);
  expect(pgn).toMatch(
    /Qh4 \$4 { \[%eval 0.25\] } { Blunder. Hangs the queen on h4. Nc6 was best. \[%tabiya 1,4,\w+\] } \( ?2... Nc6 3. Bb5 ?\)/,
  );
  expect(pgn).toContain('[BlackAccuracy "50.0"]');
});

const GAMES = [
  `${MOVES} *`,
  `${MOVES} $4 *`,
  `${MOVES} $1 $18 {Mistake. I know.} *`,
  `${MOVES} {Blunder. Nf6 was best, says my coach. [%clk 0:01:00]} *`,
  `${MOVES} (2... Nc6 3. Bb5) (2... Nf6) *`,
  `[Annotator "Me"] ${MOVES} *`,
];
const VERDICTS = [{}, BLUNDER, INACCURACY, { judgement: "only-move" }];

test.for(GAMES)("a second review of %s leaves no trace of the first", (pgn) => {
  for (const first of VERDICTS)
    for (const second of VERDICTS)
      expect(annotate(annotate(pgn, first), second)).toBe(annotate(pgn, second));
});

test("the user's glyphs, comments, side lines and name stay", () => {
  const pgn = annotate(`[Annotator "Me"] ${MOVES} $5 {Bold} (2... Nc6 3. Bc4) *`, BLUNDER);
  const [game] = parsePgn(pgn);
  expect(game.root.end()).toMatchObject({ nags: [5], comments: expect.arrayContaining(["Bold"]) });
  expect(pgn).toMatch(/\[Annotator "Me"\].*\( ?2... Nc6 3. Bc4 ?\) \*/s);
});

test.for([
  ["a comment", "3. Bb5 {the Spanish}", "the Spanish"],
  ["a glyph", "3. Bb5 $1", "Bb5 $1"],
  ["another move", "3. Bb5 a6", "a6"],
  ["a different move", "3. Bc4", "Bc4"],
  ["a branch", "3. Bb5 (3. d4)", "d4"],
])("a better line to which the user gave %s is theirs", ([, edit, kept]) => {
  expect(annotate(annotate(`${MOVES} *`, BLUNDER).replace("3. Bb5", edit))).toContain(kept);
});

test("words that the user added to a verdict stay, also when comments were merged", () => {
  const edited = annotate(`${MOVES} *`, BLUNDER).replace("} { Blunder.", "Ouch! Blunder.");
  expect(annotate(edited)).toBe(annotate(`${MOVES} {Ouch!} *`));
});

test("a review by 0.1.0 is replaced too", () => {
  const old = `[Annotator "Tabiya 0.1.0"] ${MOVES} $2 {[%eval 9.00]} {Mistake. d6 was best.} (2... d6 3. d4) *`;
  expect(annotate(old, BLUNDER)).toBe(annotate(`${MOVES} *`, BLUNDER));
});

test("a review of other moves is refused, and the game is left alone", () => {
  const [game] = parsePgn("1. e4 {[%eval 0.30]} e5 *");
  const before = makePgn(game);
  const moves = [{ san: "e4" }, { san: "c5" }];
  expect(() => annotateGame(game, { moves, accuracy: {} })).toThrow(/other moves/);
  expect(makePgn(game)).toBe(before);
});
