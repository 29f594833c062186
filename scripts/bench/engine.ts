// The engine's speed and footprint, as ratios to whichever peers are present.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { BENCH_POSITIONS } from "../../src/engine/bench-positions.js";
import { commandLine, findProgram, TABIYA } from "../programs.js";
import { LITE_ENGINE, stockfishFile } from "../stockfish.js";
import { lastNumber, UciClient } from "../uci-client.js";
import { median, medians, ratio, timed, whole } from "./measure.js";

/** Standard-chess positions that no engine solves outright within the time. */
const POSITIONS = [0, 1, 2, 3, 5, 9, 10, 13].map((index) => BENCH_POSITIONS[index]);
const MOVETIME = 700;

async function start(path: string, ...options: string[]): Promise<UciClient> {
  const client = new UciClient(commandLine(path));
  await client.ready("uci", "setoption name Hash value 16", ...options, "ucinewgame");
  return client;
}

function present(
  peers: [name: string, path: string | undefined, hint: string][],
): [string, string][] {
  for (const [name, path, hint] of peers) if (!path) console.log(`  ${name} is absent: ${hint}`);
  return peers.flatMap(([name, path]): [string, string][] => (path ? [[name, path]] : []));
}

/** Uses each engine's own count and clock, from its last `info` line. */
async function nodesPerSecond(client: UciClient, fen: string): Promise<number> {
  await client.ready("ucinewgame", `position fen ${fen}`);
  const lines = await client.search(`go movetime ${MOVETIME}`);
  return (lastNumber(lines, "nodes") / lastNumber(lines, "time")) * 1000;
}

export async function search(): Promise<void> {
  const peers = present([
    ["Stockfish 19 Lite", stockfishFile(LITE_ENGINE), ""],
    ["Lozza", findProgram("lozza.js", "LOZZA"), "set LOZZA to the path of lozza.js"],
    ["Ethereal", findProgram("ethereal-chess", "ETHEREAL"), "put it on PATH or set ETHEREAL"],
  ]);
  const clients = [await start(TABIYA), await start(TABIYA, "setoption name Threads value 2")];
  for (const [, path] of peers) clients.push(await start(path));
  const speeds = clients.map(() => 0);
  // An unmeasured search first, so that every JIT has done its work.
  for (const client of clients) await nodesPerSecond(client, POSITIONS[1]);
  for (const fen of POSITIONS) {
    for (const [index, client] of clients.entries()) {
      speeds[index] += (await nodesPerSecond(client, fen)) / POSITIONS.length;
    }
  }
  await Promise.all(clients.map((client) => client.close()));
  const [one, two, ...theirs] = speeds;
  console.log(`  ${whole(one)} nodes a second; two threads ${ratio(two, one)} one`);
  for (const [index, [name]] of peers.entries()) {
    console.log(`  ${ratio(one, theirs[index])} ${name} (${whole(theirs[index])})`);
  }
}

export async function perft(): Promise<void> {
  const peers = present([
    ["Stockfish", findProgram("stockfish", "STOCKFISH"), "put it on PATH or set STOCKFISH"],
  ]);
  const clients = await Promise.all(
    [TABIYA, ...peers.map(([, path]) => path)].map((path) => start(path)),
  );
  const leavesPerSecond = (client: UciClient) => async () => {
    let leaves = 0;
    const time = await timed(async () => {
      for (const [fen, depth] of [
        [POSITIONS[0], 6],
        [POSITIONS[1], 5],
      ]) {
        client.send(`position fen ${fen}`, `go perft ${depth}`);
        leaves += lastNumber(await client.until("Nodes searched"), "searched:");
      }
    });
    return (leaves / time) * 1000;
  };
  const [ours, theirs] = await medians(3, clients.map(leavesPerSecond));
  await Promise.all(clients.map((client) => client.close()));
  console.log(`  ${whole(ours)} leaves a second`);
  if (theirs) console.log(`  ${ratio(ours, theirs)} Stockfish (${whole(theirs)})`);
}

export async function latency(): Promise<void> {
  const untilUciok = async () => {
    let client: UciClient | undefined;
    const time = await timed(() => {
      client = new UciClient(commandLine(TABIYA));
      client.send("uci");
      return client.until("uciok");
    });
    await client?.close();
    return time;
  };
  const [ours, bare] = await medians(11, [
    untilUciok,
    () => timed(() => spawnSync(process.execPath, ["-e", ""])),
  ]);
  console.log(
    `  uciok after ${whole(ours)} ms: ${whole(ours - bare)} ms more than bare node, ${ratio(ours, bare)}`,
  );

  const client = await start(TABIYA);
  const delays: number[] = [];
  for (const fen of [...POSITIONS, ...POSITIONS, ...POSITIONS]) {
    client.send(`position fen ${fen}`, "go infinite");
    await new Promise((resolve) => setTimeout(resolve, 80));
    delays.push(await timed(() => client.search("stop")));
  }
  await client.close();
  console.log(
    `  stop answered in ${median(delays).toFixed(1)} ms, at worst ${Math.max(...delays).toFixed(1)} ms`,
  );
}

const GAMES = 60;
const PLIES = 120;

export async function memory(): Promise<void> {
  if (!existsSync("/proc/self/status")) return console.log("  measured on Linux only");
  const client = await start(TABIYA);
  const megabytes = (field: string) =>
    Number(
      new RegExp(`${field}:\\s*(\\d+)`).exec(
        readFileSync(`/proc/${client.process.pid}/status`, "utf8"),
      )?.[1],
    ) / 1024;
  const samples: string[] = [];
  for (let game = 1; game <= GAMES; game++) {
    await client.ready("ucinewgame");
    const moves: string[] = [];
    while (moves.length < PLIES && moves.at(-1) !== "0000") {
      const lines = await client.search(
        `position startpos moves ${moves.join(" ")}`,
        `go nodes ${1000 + game}`,
      );
      moves.push(lines[lines.length - 1].split(" ")[1]);
    }
    if (game % (GAMES / 4) === 0) samples.push(whole(megabytes("VmRSS")));
  }
  console.log(
    `  ${samples.join(", ")} MB resident through ${GAMES} games; the peak is Hash + ${whole(megabytes("VmHWM") - 16)} MB`,
  );
  await client.close();
}
