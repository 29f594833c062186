// Against tables that the real generator wrote.
import { readFileSync } from "node:fs";
import { delimiter } from "node:path";
import { openTablebase, parseEpd } from "tabiya";
import { expect, onTestFinished, test } from "vitest";
import { readHeader } from "../../src/syzygy/header.js";
import { PageCache } from "../../src/syzygy/pages.js";
import { findTables } from "../../src/syzygy/source.js";
import { sharedLines, sharedPath } from "../support/needs.js";
import { converse } from "../support/processes.js";

const realPath = (context) =>
  ["3-4", "5"].map((folder) => sharedPath(context, `syzygy/${folder}`)).join(delimiter);

function openReal(context) {
  const tablebase = openTablebase(realPath(context), { onWarning: expect.unreachable });
  onTestFinished(() => tablebase.close());
  return tablebase;
}

test("every value of endgame.epd", (context) => {
  const tablebase = openReal(context);
  for (const line of sharedLines(context, "syzygy/endgame.epd")) {
    const { position, operations } = parseEpd(line);
    const expected = { wdl: operations.wdl, dtz: operations.dtz };
    expect(tablebase.probe(position), line).toEqual(expected);
  }
});

/** Reads a value from each block of each table, and returns how many blocks there were. */
function readEveryBlock(source) {
  const cache = new PageCache();
  onTestFinished(() => cache.files.close());
  const files = findTables(source, expect.unreachable);
  let total = 0;
  for (const { values } of files.flatMap((file) => readHeader(file, cache).sections)) {
    for (let block = 0, index = 0; block < (values.blocks?.count ?? 0); block++, total++) {
      values.at(index);
      index += values.countOf(block);
    }
  }
  return total;
}

test("no sound block is taken for damaged", (context) => {
  expect(readEveryBlock(realPath(context))).toBeGreaterThan(100_000);
});

test.for(["KRvKN.rtbw", "KBNvK.rtbz"])("a gap of zeros in %s is found", (name, context) => {
  const sound = readFileSync(sharedPath(context, `syzygy/3-4/${name}`));
  for (const start of [20_480, 49_152, 81_920]) {
    const bytes = Uint8Array.from(sound).fill(0, start, start + 4096);
    expect(() => readEveryBlock({ [name]: bytes })).toThrow("damaged");
  }
});

test("the search finds its way into a won table", (context) => {
  const lines = converse(`setoption name SyzygyPath value ${realPath(context)}
    position fen 8/8/4k3/8/3r4/2P1K3/4P3/8 w - - 0 1
    go depth 6\n`);
  expect(lines[0]).toBe("info string Found 43 WDL and 42 DTZ tablebase files (up to 5-man).");
  expect(lines.at(-2)).toMatch(/ score cp 19999 .* tbhits [1-9]\d* .* pv \w\wd4/);
});
