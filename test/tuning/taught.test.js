import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { commandLine } from "../../scripts/programs.js";
import { FULL_ENGINE, hasStockfish, LITE_ENGINE } from "../../scripts/stockfish.js";
import { UciClient } from "../../scripts/uci-client.js";
import { EVEN_CHANCE_SCORE } from "../../src/engine/score.js";
import { positionFromFen } from "../../src/notation/fen.js";
import { askStockfish } from "../../tuning/real-positions.js";
import { ROOT } from "../support/files.js";
import { need } from "../support/needs.js";

/** In each, White is to move. */
const FENS = [
  "r1bqkb1r/pppp1ppp/2n2n2/4p3/2B1P3/5N2/PPPP1PPP/RNBQK2R w KQkq - 0 4",
  "r1b2rk1/pp3ppp/2n1p3/8/2BP4/5N2/PP3PPP/R2Q1RK1 w - - 0 14",
  "8/5pk1/6p1/r6p/7P/r5P1/5PK1/1R6 w - - 0 40",
];
/** Pawns as we show them, for each of Stockfish's internal units. */
const SCALE = 200 / 360 / EVEN_CHANCE_SCORE;

test.for([
  [FULL_ENGINE, []],
  [LITE_ENGINE, ["--lite"]],
])("a taught engine searches, and scores positions as %s does", async ([build, flags], context) => {
  need(context, hasStockfish(), "npm's stockfish (npm run check-teacher)");
  const built = execFileSync(process.execPath, ["scripts/build-taught.mjs", ...flags], {
    cwd: ROOT,
  });
  const client = new UciClient(commandLine(String(built).trim()));
  onTestFinished(() => client.close());
  const theirs = await askStockfish(
    build,
    FENS.map((fen) => positionFromFen(fen)),
  );

  await client.ready("uci");
  for (const [index, fen] of FENS.entries()) {
    client.send(`position fen ${fen}`, "eval");
    const [, , pawns] = (await client.until("Final evaluation")).at(-1).split(" ");
    expect(Math.abs(pawns - theirs[index].raw * SCALE)).toBeLessThan(0.01);
  }
  const lines = await client.search("position startpos moves e2e4 e7e5 g1f3 d8h4", "go nodes 500");
  expect(lines.at(-1)).toMatch(/^bestmove f3h4/);
});
