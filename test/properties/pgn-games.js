// Arbitrary games, and the words that PGN is made of.
import fc from "fast-check";
import { Chess, Game, makePgn, VARIANTS } from "tabiya";
import { Random } from "../../tuning/random.js";
import { CHESS960_STARTS } from "../support/games.js";
import { soupOf } from "./inputs.js";

export const PGN_WORDS = [
  ...'{ } { } ( ) ( ) [ ] " \\ ; % $ $1 $142 $999 ! ?! + # = +- ± → ⌓ N (=) , . … é ♘ 😀'.split(
    " ",
  ),
  ..."1. 1. 1... 2. 1 e4 e5 d4 Nf3 Sf3 Pf6 Re2 e8=D O-O 0-0 -- <> P@e4 e.p.".split(" "),
  ...["*", "1-0", "0-1", "1/2 - 1/2", "½", "+/-"],
  ...["\n", "\n", "\n\n", "\n\n", "\r\n", "\r", "\0", "\uFEFF", "\u2028"],
  ...['[Event "E"]', '[white "W"]', '[Result "0-0"]', '[Variant "Atomic"]', "[Site", '"S"]'],
  ...['[FEN "8/p7/8/8/8/8/P7/8 w - -"]', '[FEN "4k3/8/8/8/8/8/8/4K2R b K -"]', "[%clk 0:01]"],
];

export const pgnSoup = soupOf(PGN_WORDS);

const texts = fc.oneof(
  fc.string(),
  fc.string({ unit: "grapheme" }),
  fc.array(fc.constantFrom(...PGN_WORDS)).map((words) => words.join(" ")),
);
const lines = texts.map((text) => text.replace(/[\r\n\u2028\u2029]/g, " "));
const comments = texts.map((text) => text.replace(/\s+/g, " ").trim());

const starts = fc.constantFrom(
  ...VARIANTS.map((variant) => new Chess(undefined, { variant })),
  ...VARIANTS.map(() => new Chess()),
  ...[...CHESS960_STARTS, "4k3/8/8/8/8/8/4P3/R3K3 b Q - 3 40"].map((fen) => new Chess(fen)),
);

function growTree(game, random, notes) {
  const nodes = [game.root];
  for (let count = random.below(30); count > 0; count--) {
    const parent = random.chance(0.8) ? nodes.at(-1) : random.pick(nodes);
    const chess = parent.position();
    const move = random.chance(0.03) && !chess.isCheck() ? "--" : random.pick(chess.moves());
    if (move) nodes.push(parent.add(move));
  }
  for (const text of notes) {
    const node = random.pick(nodes);
    const isBefore = !node.isMainVariation() && random.chance(0.5);
    (isBefore ? node.startingComments : node.comments).push(text);
    if (node.parent && random.chance(0.5)) node.nags.push(random.below(256));
  }
}

export const games = fc
  .record({
    start: starts,
    seed: fc.noShrink(fc.nat()),
    notes: fc.array(comments, { maxLength: 5 }),
    tags: fc.dictionary(fc.constantFrom("Event", "White", "ECO", "a_1", "Annotator"), lines),
    result: fc.constantFrom("*", "1-0", "0-1", "1/2-1/2", "0-0"),
    escapes: fc.array(lines, { maxLength: 1 }),
  })
  .map(({ start, seed, notes, tags, result, escapes }) => {
    const game = new Game();
    game.setStart(start);
    for (const [name, value] of Object.entries({ ...tags, Result: result }))
      game.headers.set(name, value);
    // A zero for a file's second byte is the mark of UTF-16.
    game.escapes = escapes.map((text) => text.replace(/^\0/, ""));
    growTree(game, new Random(seed), notes);
    return Object.assign(game, { [fc.toStringMethod]: () => JSON.stringify(makePgn(game)) });
  });

export const widths = fc.integer({ min: 1, max: 100 });

export const pgnTexts = fc
  .tuple(fc.array(games, { minLength: 1, maxLength: 3 }), widths)
  .map(([list, width]) => list.map((game) => makePgn(game, { width })).join("\n"));
