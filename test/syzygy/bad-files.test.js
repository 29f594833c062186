import * as fs from "node:fs";
import { delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { Chess } from "tabiya";
import { expect, test } from "vitest";
import { piecesOf, randomPosition } from "../../scripts/syzygy/positions.js";
import { positionToFen } from "../../src/notation/fen.js";
import { Codebook } from "../../src/syzygy/codebook.js";
import { Random } from "../../tuning/random.js";
import { tempFolder } from "../support/files.js";
import { converse } from "../support/processes.js";
import { openWatched, readerOf } from "./support.js";
import { TableWriter, writeUniform } from "./table-writer.js";

const QUEEN_ENDING = new Chess("8/8/8/4k3/8/8/8/KQ6 w - - 0 1");
const PAGE = "<!DOCTYPE html><title>404 Not Found</title>";

/** Writes KQvK.rtbw with blocks in it, and returns its path. */
function writeSound(folder) {
  const table = new TableWriter("KQvK.rtbw", { order: "KQk", usual: [4, 0], valuesPerBlock: 512 });
  const random = new Random(1);
  for (const { values, layout } of table.sections) {
    for (let count = 0; count < 3000; count++) values.set(random.below(layout.size), 2);
  }
  table.set(QUEEN_ENDING.position, 0, 4);
  return table.write(folder);
}

const FAULTS = {
  empty: [() => "", "it is empty"],
  "cut anywhere": [(bytes) => bytes.subarray(0, 5000), "cut short"],
  "cut to a size that a table could have": [(bytes) => bytes.subarray(0, -6400), "cut short"],
  "a saved page": [() => PAGE, "not a Syzygy table"],
  "a saved page of a size that a table could have": [() => PAGE.padEnd(80), "not a Syzygy table"],
  "sent as text, with Windows' line ends": [
    (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("\n", "\r\n"), "latin1"),
    "not a Syzygy table",
  ],
  "saved as UTF-8": [(bytes) => `\ufeff${bytes.toString("latin1")}`, "not a Syzygy table"],
  "still compressed": [(bytes) => gzipSync(bytes), "not a Syzygy table"],
  "all zeros": [(bytes) => bytes.fill(0), "not a Syzygy table"],
  "damaged in its header": [(bytes) => bytes.fill(0xff, 10, 200), "damaged"],
  "damaged in its blocks": [(bytes) => bytes.fill(0xa5, 2400), "damaged"],
  "for other pieces": [
    () => fs.readFileSync(writeUniform(tempFolder(), "KRvK", 2)),
    "other pieces",
  ],
};

function spoiled(fault) {
  const folder = tempFolder();
  const path = writeSound(folder);
  fs.writeFileSync(path, FAULTS[fault][0](fs.readFileSync(path)));
  return folder;
}

test.for(Object.keys(FAULTS))("a table that is %s is named once and skipped", (fault) => {
  const [bad, good] = [spoiled(fault), tempFolder()];
  const { tablebase, warnings } = openWatched(bad);
  expect([1, 2].map(() => tablebase.probe(QUEEN_ENDING))).toEqual([undefined, undefined]);
  expect(warnings).toEqual([expect.stringMatching(`KQvK.rtbw: .*${FAULTS[fault][1]}`)]);

  writeSound(good);
  expect(openWatched(bad + delimiter + good).tablebase.probe(QUEEN_ENDING).wdl).toBe(2);
});

test("bad folders and entries are named, and the rest is used", () => {
  const [folder, empty] = [tempFolder(), tempFolder()];
  const file = writeSound(folder);
  fs.mkdirSync(join(folder, "KRvK.rtbw"));
  const path = [join(empty, "missing"), empty, file, folder].join(delimiter);
  const { tablebase, warnings } = openWatched(path);
  expect(warnings.map((warning) => warning.split(": ").at(-1))).toEqual([
    "it does not exist",
    "it holds no .rtbw or .rtbz tables",
    "it is not a folder",
    "it is not a file",
  ]);
  expect(tablebase.probe(QUEEN_ENDING).wdl).toBe(2);
});

test("bad bytes are named", () => {
  const { warnings } = openWatched({ "notes.txt": new Uint8Array(80), "KQvK.rtbw": "text" });
  expect(warnings.join()).toMatch(/notes.txt: its name.*KQvK.rtbw: it is not a Uint8Array/);
});

test("a table that goes after it was found is skipped", () => {
  const folder = tempFolder();
  const path = writeSound(folder);
  const { tablebase, warnings } = openWatched(folder);
  fs.rmSync(path);
  expect([tablebase.probe(QUEEN_ENDING), warnings.length]).toEqual([undefined, 1]);
});

test("no damage to a header makes a probe throw, hang or leave the board changed", () => {
  const sound = fs.readFileSync(writeSound(tempFolder()));
  const random = new Random(1);
  for (let round = 0; round < 100; round++) {
    const bytes = Uint8Array.from(sound);
    bytes[random.below(round % 2 ? 50 : 2000)] = random.below(256);
    const { tablebase, warnings } = openWatched({ "KQvK.rtbw": bytes });
    const fen = positionToFen(randomPosition(piecesOf("KQvK"), random));
    const chess = new Chess(fen);
    expect([-2, -1, 0, 1, 2, undefined]).toContain(tablebase.probe(chess)?.wdl);
    expect([chess.fen(), warnings.length <= 1]).toEqual([fen, true]);
  }
});

test("a block of zeros is told from one that is truly full of the rarest symbol", () => {
  // The codes are 00 for a run of two values, and 01 and 1 for one each.
  const codebook = new Codebook(1, [2, 0], [0x002001, 0xfff000, 0xfff004]);
  const read = (block, count) =>
    readerOf(codebook, new Uint8Array(128), 64).valueAt(block, count, 1);
  expect(() => read(0, 300)).toThrow("damaged");
  // A full block, and the last one, which need not be full.
  expect([read(0, 512), read(1, 300)]).toEqual([4, 4]);
});

test("the engine names each fault once for all its threads, and searches on", () => {
  const folder = spoiled("damaged in its blocks");
  const lines = converse(`setoption name Threads value 2
    setoption name SyzygyPath value ${join(folder, "missing")}${delimiter}${folder}
    position fen ${QUEEN_ENDING.fen()}
    go depth 4
    go depth 4\n`);
  expect(lines.filter((line) => !line.startsWith("info depth"))).toEqual([
    expect.stringMatching(/^info string Skipping the tablebase folder .*missing/),
    "info string Found 1 WDL and 0 DTZ tablebase files (up to 3-man).",
    expect.stringMatching(/^info string Skipping the table .*KQvK.rtbw: it is damaged/),
    expect.stringMatching(/^bestmove [ab]1/),
    expect.stringMatching(/^bestmove [ab]1/),
  ]);
});
