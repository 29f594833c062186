import { Chess } from "../../src/library/chess.js";
import { DRAWN, isSpoiled } from "../../src/syzygy/outcome.js";
import { findTables } from "../../src/syzygy/source.js";
import { openTablebase, type Tablebase } from "../../src/syzygy/tablebase.js";
import { tablesFound } from "../../src/uci/format.js";
import { whole } from "../bench/measure.js";
import { sampleTables } from "./positions.js";
import { probeWithStockfish } from "./stockfish.js";

const BATCH = 20_000;
const SPOILED_SHARE = 0.05;

/** Fails unless every value that Stockfish gives is ours too. Ours may know more with tables missing. */
export function compare(path: string, options: { positions: number; seed: number }): void {
  const files = findTables(path, () => {});
  const tablebase = openTablebase(path);
  const sample = sampleTables(files, options.positions, options.seed);
  const fens = [...sample, ...spoiledNear(sample, tablebase, options.positions * SPOILED_SHARE)];
  const counts = { WDL: 0, DTZ: 0, "en passant": 0, "cursed or blessed": 0 };
  let disagreements = 0;
  for (let start = 0; start < fens.length; start += BATCH) {
    const batch = fens.slice(start, start + BATCH);
    const answers = probeWithStockfish(path, batch);
    for (const [index, fen] of batch.entries()) {
      const { wdl, dtz } = answers[index];
      if (wdl === undefined) continue;
      counts.WDL++;
      if (dtz !== undefined) counts.DTZ++;
      if (!fen.includes(" - - ")) counts["en passant"]++;
      if (Math.abs(wdl) === 1) counts["cursed or blessed"]++;
      const ours = tablebase.probe(new Chess(fen));
      if (ours?.wdl === wdl && (dtz === undefined || ours.dtz === dtz)) continue;
      disagreements++;
      console.log(`${fen}: ${JSON.stringify(ours)}, where Stockfish has ${wdl} and ${dtz}`);
    }
  }
  console.log(tablesFound(tablebase.tables));
  const added = `${whole(fens.length - sample.length)} cursed or blessed ones near them`;
  console.log(`Of ${whole(sample.length)} random positions and ${added}, these were compared:`);
  for (const [what, count] of Object.entries(counts)) console.log(`  ${what}: ${whole(count)}`);
  console.log(`Disagreements: ${whole(disagreements)}`);
  if (disagreements > 0) process.exitCode = 1;
}

/** Chance finds few cursed wins and blessed losses, so more are sought by playing on from those. */
function spoiledNear(sample: string[], tablebase: Tablebase, count: number): string[] {
  const holds = (chess: Chess) => isSpoiled(tablebase.probe(chess)?.wdl ?? DRAWN);
  const found = new Set(sample.filter((fen) => holds(new Chess(fen))));
  const seeds = found.size;
  for (const fen of found) {
    if (found.size >= seeds + count) break;
    const chess = new Chess(fen);
    for (const next of chess.moves().map((move) => chess.after(move))) {
      if (holds(next)) found.add(next.fen().replace(/\d+ \d+$/, "0 1"));
    }
  }
  return [...found].slice(seeds, seeds + count);
}
