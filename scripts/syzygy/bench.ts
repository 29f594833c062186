import { Chess } from "../../src/library/chess.js";
import { findTables } from "../../src/syzygy/source.js";
import { openTablebase } from "../../src/syzygy/tablebase.js";
import { medians, ratio, whole } from "../bench/measure.js";
import { parsePlayer, startPlayer } from "../match/player.js";
import { lastNumber } from "../uci-client.js";
import { endgameStarts, sampleTables } from "./positions.js";
import { findStockfish, stockfishCpuTime } from "./stockfish.js";

const PROBES = 40_000;
const ENDINGS = 20;
const MOVETIME = 250;

export async function bench(path: string): Promise<void> {
  await probes(path);
  await searches(path);
}

/** In milliseconds. Unlike the clock's, this time does not depend on what else the machine runs. */
function cpuTime(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Every round starts with nothing open. Each side is charged what tables add to reading the FENs. */
async function probes(path: string): Promise<void> {
  const fens = sampleTables(findTables(path, console.warn), PROBES, 1);
  const probeAll = (folders: string) => {
    const tablebase = openTablebase(folders);
    for (const fen of fens) tablebase.probe(new Chess(fen));
    tablebase.close();
  };
  const [ours, oursWithout, stockfish, stockfishWithout] = await medians(5, [
    async () => cpuTime(() => probeAll(path)),
    async () => cpuTime(() => probeAll("")),
    async () => stockfishCpuTime(path, fens),
    async () => stockfishCpuTime("", fens),
  ]);
  const [speed, theirs] = [ours - oursWithout, stockfish - stockfishWithout].map(
    (time) => (PROBES / time) * 1000,
  );
  console.log(
    `${whole(speed)} probes of WDL and DTZ a second: ${ratio(speed, theirs)} Stockfish (${whole(theirs)})`,
  );
}

async function searches(path: string): Promise<void> {
  const engines = ["tabiya", findStockfish()].map(parsePlayer);
  const players = engines.flatMap((engine) => [
    { ...engine, options: { SyzygyPath: path } },
    engine,
  ]);
  const clients = await Promise.all(players.map(startPlayer));
  const totals = clients.map(() => ({ nodes: 0, tbhits: 0, time: 0 }));
  // The first four are searched twice, and first unmeasured, so that the JIT has done its work.
  const fens = endgameStarts(ENDINGS);
  for (const [round, fen] of [...fens.slice(0, 4), ...fens].entries()) {
    for (const [index, client] of clients.entries()) {
      await client.ready("ucinewgame", `position fen ${fen}`);
      const lines = await client.search(`go movetime ${MOVETIME}`);
      if (round < 4) continue;
      for (const field of ["nodes", "tbhits", "time"] as const)
        totals[index][field] += lastNumber(lines, field);
    }
  }
  await Promise.all(clients.map((client) => client.close()));
  const rates = (field: "nodes" | "tbhits") => totals.map((sum) => (sum[field] / sum.time) * 1000);
  const [ours, oursWithout, theirs, theirsWithout] = rates("nodes");
  const [ourHits, , theirHits] = rates("tbhits");
  const report = (what: string, rate: number, peer: number) =>
    console.log(`${whole(rate)} ${what}: ${ratio(rate, peer)} Stockfish (${whole(peer)})`);
  report("nodes a second in endings", ours, theirs);
  report("with no tables", oursWithout, theirsWithout);
  report("tbhits a second", ourHits, theirHits);
}
