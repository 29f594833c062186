// Against tables that the real generator wrote.
import { delimiter } from "node:path";
import { openTablebase, parseEpd } from "tabiya";
import { expect, onTestFinished, test } from "vitest";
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

test("the search finds its way into a won table", (context) => {
  const lines = converse(`setoption name SyzygyPath value ${realPath(context)}
    position fen 8/8/4k3/8/3r4/2P1K3/4P3/8 w - - 0 1
    go depth 6\n`);
  expect(lines[0]).toBe("info string Found 43 WDL and 42 DTZ tablebase files (up to 5-man).");
  expect(lines.at(-2)).toMatch(/ score cp 19999 .* tbhits [1-9]\d* .* pv \w\wd4/);
});
