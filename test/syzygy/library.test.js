import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter } from "node:path";
import { Chess, openTablebase } from "tabiya";
import { describe, expect, test } from "vitest";
import { piecesOf, randomPosition } from "../../scripts/syzygy/positions.js";
import { WHITE } from "../../src/board/piece.js";
import { positionToFen } from "../../src/notation/fen.js";
import { MAX_OPEN_FILES } from "../../src/syzygy/open-files.js";
import { MAX_OPEN_TABLES } from "../../src/syzygy/shelf.js";
import { Random } from "../../tuning/random.js";
import { tempFolder } from "../support/files.js";
import { skip } from "../support/needs.js";
import { openWatched } from "./support.js";
import { TableWriter, writeUniform } from "./table-writer.js";

const QUEEN_ENDING = "8/8/8/4k3/8/8/8/KQ6 w - - 0 1";

/** Tables that give one result for all of an ending, by its name. */
function uniform(results) {
  const folder = tempFolder();
  for (const [ending, wdl] of Object.entries(results))
    writeUniform(folder, ending, ...[wdl].flat());
  return openWatched(folder).tablebase;
}

const probe = (tablebase, fen) => tablebase.probe(new Chess(fen));

test("there is no answer without a table, with a castling right, or in a variant", () => {
  const tablebase = uniform({ KRvK: 2 });
  const others = [
    new Chess(),
    new Chess(QUEEN_ENDING),
    new Chess("4k3/8/8/8/8/8/8/4K2R w K - 0 1"),
    new Chess("4k3/8/8/8/8/8/8/4K2R w - - 0 1", { variant: "atomic" }),
  ];
  for (const chess of others) {
    expect([tablebase.probe(chess), tablebase.moves(chess)]).toEqual([undefined, undefined]);
  }
  expect(probe(tablebase, "4k3/8/8/8/8/8/8/4K2R w - - 0 1")).toEqual({ wdl: 2, dtz: undefined });
  expect(probe(tablebase, "4k3/8/8/8/8/8/8/4K3 w - - 0 1")).toEqual({ wdl: 0, dtz: 0 });
});

test("tables come from several folders, or from bytes", () => {
  const [first, second] = [tempFolder(), tempFolder()];
  const bytes = readFileSync(writeUniform(first, "KQvK", 2));
  writeUniform(second, "KQvKR", 2);
  const { tablebase, warnings } = openWatched([first, ` "${second}"`, "", first].join(delimiter));
  expect([tablebase.tables, warnings]).toEqual([{ wdl: 2, dtz: 0, maxPieces: 4 }, []]);
  for (const content of [bytes, Uint8Array.from(bytes).buffer]) {
    expect(probe(openTablebase({ "KQvK.rtbw": content }), QUEEN_ENDING).wdl).toBe(2);
  }
  expect(() => openTablebase([first])).toThrow("as a path, or as an object of bytes");
});

test("of many tables, each is opened when needed and only a few stay open", (context) => {
  if (!existsSync("/proc/self/fd")) skip(context, "open files cannot be counted here");
  const armies = ["", ..."Q R B N QQ QR QB QN RR RB RN BB BN NN".split(" ")];
  const endings = armies
    .flatMap((white) =>
      armies.flatMap((black) => [`K${white}PvK${black}`, `K${white}PPvK${black}`]),
    )
    .filter((ending) => piecesOf(ending).length > 0);
  expect(endings.length).toBeGreaterThan(MAX_OPEN_TABLES);
  const countOpen = () => readdirSync("/proc/self/fd").length;
  const before = countOpen();
  const tablebase = uniform(Object.fromEntries(endings.map((ending) => [ending, [2, 2]])));
  expect(countOpen()).toBe(before);
  const random = new Random(1);
  for (const ending of [...endings, endings[0]]) {
    expect(probe(tablebase, positionToFen(randomPosition(piecesOf(ending), random))).wdl).toBe(2);
  }
  expect(countOpen()).toBe(before + MAX_OPEN_FILES);
  tablebase.close();
  expect(countOpen()).toBe(before);
});

test("a capture outweighs what the table stores", () => {
  const tablebase = uniform({ KQvKR: -2, KQvK: 2 });
  expect(probe(tablebase, "8/8/8/1r2k3/8/8/8/KQ6 w - - 0 1")).toEqual({ wdl: 2, dtz: 1 });
});

test("a capture into a missing table leaves the result unknown, unless it is a win anyway", () => {
  const fen = "8/8/8/1r2k3/8/8/8/KQ6 w - - 0 1";
  expect(probe(uniform({ KQvKR: 0 }), fen)).toBeUndefined();
  expect(probe(uniform({ KQvKR: 2 }), fen)).toEqual({ wdl: 2, dtz: undefined });
});

test("a cursed win and a blessed loss count from a hundred", () => {
  const folder = tempFolder();
  writeUniform(folder, "KQvK", 1);
  new TableWriter("KQvK.rtbz", { order: "KQk", usual: 3 }).write(folder);
  const { tablebase } = openWatched(folder);
  expect(probe(tablebase, QUEEN_ENDING)).toEqual({ wdl: 1, dtz: 107 });
  expect(probe(tablebase, QUEEN_ENDING.replace(" w ", " b "))).toEqual({ wdl: -1, dtz: -108 });
});

describe("en passant", () => {
  test("can win where the table, which knows nothing of it, has a draw", () => {
    const tablebase = uniform({ KPvKP: 0, KPvK: 2 });
    expect(probe(tablebase, "7k/8/8/3pP3/8/8/8/K7 w - d6 0 1")).toEqual({ wdl: 2, dtz: 1 });
    expect(probe(tablebase, "7k/8/8/3pP3/8/8/8/K7 w - - 0 1")).toEqual({ wdl: 0, dtz: 0 });
  });

  test("can be the only move, and lose where the table has stalemate", () => {
    const tablebase = uniform({ KQPPvKP: 0, KQPvKP: 2 });
    const fen = "7k/5Q2/8/8/1pP5/1P6/8/K7 b - c3 0 1";
    expect(probe(tablebase, fen)).toEqual({ wdl: -2, dtz: -1 });
    expect(probe(tablebase, fen.replace("c3", "-"))).toEqual({ wdl: 0, dtz: 0 });
  });
});

test("moves come best first, with a mate before all and unknown results after the wins", () => {
  const folder = tempFolder();
  const chess = new Chess("7k/5P2/6K1/8/8/8/8/8 w - - 0 1");
  const pawnEnding = new TableWriter("KPvK.rtbw", { order: "PKk", usual: 2 });
  pawnEnding.set(chess.after("Kf6").position, WHITE, 0);
  pawnEnding.write(folder);
  writeUniform(folder, "KBvK", 0);
  const moves = openWatched(folder).tablebase.moves(chess);
  const shown = moves.map(({ move, wdl, dtz }) => `${chess.san(move)} ${wdl} ${dtz}`);
  expect(shown.slice(0, 2).sort()).toEqual(["f8=Q# 2 1", "f8=R# 2 1"]);
  expect(shown.slice(2, 4)).toEqual(["Kf6 2 undefined", "f8=N undefined undefined"]);
  expect(moves.slice(4).map(({ wdl }) => wdl)).toEqual(Array(chess.moves().length - 4).fill(0));
  expect(chess.history()).toEqual([]);
});
