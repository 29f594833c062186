// The benchmark's side in the browser. It posts what it measured to /results.
import { median, timed } from "../bench/measure.js";
import { nodesPerSecond, POSITIONS } from "./speed.js";
import { WorkerClient } from "./worker-client.js";

export interface Results {
  /** Nodes a second for each contender, position by position. */
  speeds: Record<string, number[]>;
  /** Milliseconds from the start of a warm load to the first move. */
  firstMoves: Record<string, number>;
  /** Milliseconds from `stop` to `bestmove`, from a new worker's first search on. */
  stops: Record<string, number[]>;
  /** The longest that a warm load kept the page's thread from a timer, in milliseconds. */
  longestStall: number;
}

const LIBRARY = "/dist/browser.js";
const WORKERS = {
  Tabiya: "/dist/tabiya.js",
  "Stockfish Lite": `/stockfish/stockfish-19-lite${crossOriginIsolated ? "" : "-single"}.js`,
};
const FIRST_DEPTH = 8;
const LOADS = 5;

const sleep = (milliseconds: number) => new Promise((wake) => setTimeout(wake, milliseconds));

async function measureSpeeds(): Promise<Results["speeds"]> {
  const contenders: Record<string, (fen: string) => Promise<number>> = {};
  const clients: WorkerClient[] = [];
  const enter = async (name: string, url: string, ...options: string[]) => {
    const client = new WorkerClient(url);
    await client.ready("uci", "setoption name Hash value 16", ...options);
    clients.push(client);
    contenders[name] = (fen) => nodesPerSecond(client, fen);
  };
  for (const [name, url] of Object.entries(WORKERS)) await enter(name, url);
  if (crossOriginIsolated)
    await enter("two threads", WORKERS.Tabiya, "setoption name Threads value 2");
  for (const name of ["executable", "library"]) {
    contenders[`Node's ${name}`] = async (fen) =>
      (await fetch(`/node/${name}`, { method: "POST", body: fen })).json();
  }
  const speeds = Object.fromEntries(Object.keys(contenders).map((name) => [name, [] as number[]]));
  // Unmeasured searches first, so that every JIT has done its work.
  for (const search of Object.values(contenders))
    for (const fen of POSITIONS.slice(0, 4)) await search(fen);
  for (const fen of POSITIONS)
    for (const [name, search] of Object.entries(contenders)) speeds[name].push(await search(fen));
  for (const client of clients) client.close();
  return speeds;
}

async function measureStops(url: string): Promise<number[]> {
  const client = new WorkerClient(url);
  const delays: number[] = [];
  for (const [index, fen] of [...POSITIONS, ...POSITIONS].entries()) {
    await client.until("info depth", `position fen ${fen}`, "go infinite");
    await sleep(20 + index * 11);
    delays.push(await timed(() => client.search("stop")));
  }
  client.close();
  return delays;
}

interface Load {
  time: number;
  stall: number;
}

/** Runs in a frame, whose clock starts with its navigation. */
async function makeFirstMove(url: string): Promise<Load> {
  let stall = 0;
  let lastTick = performance.now();
  setInterval(() => {
    stall = Math.max(stall, performance.now() - lastTick);
    lastTick = performance.now();
  }, 4);
  if (url === LIBRARY) await new (await import(url)).Engine().analyze({ depth: FIRST_DEPTH });
  else await new WorkerClient(url).search("uci", "position startpos", `go depth ${FIRST_DEPTH}`);
  return { time: performance.now(), stall };
}

/** The first load only fills the cache. */
async function loadWarm(url: string): Promise<Load[]> {
  const loads: Load[] = [];
  while (loads.length <= LOADS) {
    const frame = Object.assign(document.createElement("iframe"), { src: `/#${url}` });
    document.body.append(frame);
    const { data } = await new Promise<MessageEvent>((heard) =>
      addEventListener("message", heard, { once: true }),
    );
    if (data instanceof Error) throw data;
    loads.push(data);
    frame.remove();
    await sleep(200);
  }
  return loads.slice(1);
}

async function measure(): Promise<Results> {
  const results: Results = {
    speeds: await measureSpeeds(),
    firstMoves: {},
    stops: {},
    longestStall: 0,
  };
  for (const [name, url] of Object.entries({ Engine: LIBRARY, ...WORKERS })) {
    const loads = await loadWarm(url);
    results.firstMoves[name] = median(loads.map(({ time }) => time));
    if (url === LIBRARY) results.longestStall = Math.max(...loads.map(({ stall }) => stall));
    else results.stops[name] = await measureStops(url);
  }
  return results;
}

if (parent === window) {
  const post = (body: unknown) => fetch("/results", { method: "POST", body: JSON.stringify(body) });
  measure().then(post, (error) => post({ error: String(error) }));
} else {
  const answer = (outcome: unknown) => parent.postMessage(outcome);
  makeFirstMove(location.hash.slice(1)).then(answer, answer);
}
