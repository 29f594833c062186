// Real tables of six and seven men are too large to keep. These have their shape, with a value planted
// for each of some positions. That Stockfish finds the same values shows that they lie where they should.
import { statSync } from "node:fs";
import { Chess } from "tabiya";
import { expect, test } from "vitest";
import { randomPosition } from "../../scripts/syzygy/positions.js";
import { probeWithStockfish } from "../../scripts/syzygy/stockfish.js";
import { moveFrom } from "../../src/board/move.js";
import { legalMoves } from "../../src/board/move-list.js";
import { positionToFen } from "../../src/notation/fen.js";
import { Codebook } from "../../src/syzygy/codebook.js";
import { isPawn, materialOf, materialOfPieces } from "../../src/syzygy/material.js";
import { Random } from "../../tuning/random.js";
import { tempFolder } from "../support/files.js";
import { needProgram } from "../support/needs.js";
import { openWatched, readerOf } from "./support.js";
import { FLAGS, TableWriter } from "./table-writer.js";

const { blackToMove, winsInPlies, lossesInPlies } = FLAGS;
const RESULTS = [2, -2, 1, -1];
const dictionariesFrom = (start) =>
  RESULTS.map((_, result) => Array.from({ length: 9 }, (_, entry) => start + result * 10 + entry));

const SHAPES = {
  "seven unlike men": ["KQRBvKRN", { order: "BkQrKnR", digits: [2], flags: winsInPlies }],
  "no unlike men but the kings": ["KRRRvKNN", { order: "kKnnRRR", digits: [1] }],
  "five like men": ["KNNNNNvK", { order: "KkNNNNN", flags: blackToMove | lossesInPlies }],
  "equal sides": ["KRBvKRB", { order: "rKbRkB", digits: [3], dictionaries: dictionariesFrom(0) }],
  "equal sides with pawns": ["KPPvKPP", { order: "PPppkK", digits: [2, 0], flags: lossesInPlies }],
  "five pawns": ["KPPPPPvK", { order: "PPPPPKk", digits: [1], flags: blackToMove }],
  "Black's pawns first": ["KPPPvKPP", { order: "ppPPPKk", digits: [1, 3] }],
  "wide dictionaries": ["KQPvKRP", { order: "PprQKk", dictionaries: dictionariesFrom(300) }],
};

const isQuiet = (position) =>
  !position.state.inCheck && !legalMoves(position).some((move) => position.isNoisy(move));

/** A probe looks at captures, and at those that follow a pawn's move. They would need other tables. */
function isSelfContained(position) {
  const leadsToQuiet = (move) => {
    position.make(move);
    const result = isQuiet(position);
    position.unmake();
    return result;
  };
  const pawnMoves = legalMoves(position).filter((move) => isPawn(position.squares[moveFrom(move)]));
  return isQuiet(position) && pawnMoves.every(leadsToQuiet);
}

/** Writes both tables. Every other position is won for the side to move, so no pawn's move is better. */
function plant(ending, shape) {
  const { flags = 0, dictionaries, ...arrangement } = shape;
  const wdlTable = new TableWriter(`${ending}.rtbw`, { ...arrangement, usual: 4 });
  const dtzTable = new TableWriter(`${ending}.rtbz`, { ...shape, usual: 0 });
  const { pieces, isSymmetric } = wdlTable;
  const random = new Random(1);
  const cases = [];
  while (cases.length < 40) {
    const position = randomPosition(pieces, random);
    if (!isSelfContained(position)) continue;
    const isSwapped = materialOf(position) !== materialOfPieces(pieces);
    const white = isSymmetric ? position.turn : Number(isSwapped);
    const wdl = RESULTS[random.below(4)];
    const stored = 1 + random.below(8);
    wdlTable.set(position, white, wdl + 2);

    let dtz;
    if ((position.turn ^ white) === (flags & blackToMove)) {
      dtzTable.set(position, white, stored);
      const value = dictionaries?.[RESULTS.indexOf(wdl)][stored] ?? stored;
      const isInPlies = flags & ({ 2: winsInPlies, "-2": lossesInPlies }[wdl] ?? 0);
      dtz = Math.sign(wdl) * (1 + value * (isInPlies ? 1 : 2) + (wdl % 2 ? 100 : 0));
    }
    cases.push({ fen: positionToFen(position), wdl, dtz });
  }
  const folder = tempFolder();
  dtzTable.write(folder);
  return { folder, cases, size: statSync(wdlTable.write(folder)).size };
}

function expectPlanted(cases, answers) {
  const found = cases.map(({ fen, dtz }, index) => ({
    fen,
    wdl: answers[index]?.wdl,
    dtz: dtz && answers[index]?.dtz,
  }));
  expect(found).toEqual(cases);
}

test.for(Object.keys(SHAPES))("%s", (name) => {
  const { folder, cases, size } = plant(...SHAPES[name]);
  const { tablebase, warnings } = openWatched(folder);
  const answers = cases.map(({ fen }) => tablebase.probe(new Chess(fen)));
  expectPlanted(cases, answers);
  expect(warnings).toEqual([]);
  // Black's turn starts past 4 GB, and its indexes pass 2^38.
  if (name === "seven unlike men") expect(size).toBeGreaterThan(2 * 2 ** 32);
});

test.for(Object.keys(SHAPES))("Stockfish reads the same with %s", (name, context) => {
  needProgram(context, "stockfish", "STOCKFISH");
  const { folder, cases } = plant(...SHAPES[name]);
  const fens = cases.map(({ fen }) => fen);
  expectPlanted(cases, probeWithStockfish(folder, fens));
});

test("codes may be of any length up to 32 bits", () => {
  // Symbol 0 is 32 zeros. Each later one is a 1, after one zero fewer than the last had.
  const codes = Array.from({ length: 33 }, (_, symbol) =>
    symbol === 0 ? "0".repeat(32) : "1".padStart(33 - symbol, "0"),
  );
  const firstSymbols = Array.from({ length: 32 }, (_, index) => (index < 31 ? 32 - index : 0));
  const values = codes.map((_, symbol) => 100 + symbol);
  const leaves = values.map((value) => 0xfff000 + value);
  const bits = codes.join("").padEnd(1024, "0").match(/.{8}/g);
  const bytes = Uint8Array.from(bits, (byte) => Number.parseInt(byte, 2));
  const reader = readerOf(new Codebook(1, firstSymbols, leaves), bytes, 128);
  expect(values.map((_, place) => reader.valueAt(0, values.length, place))).toEqual(values);
});
