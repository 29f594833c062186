// The built service over HTTP, on every kind of database.
import { get } from "node:http";
import { gzipSync } from "node:zlib";
import { parsePgn, START_FEN } from "tabiya";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { ServiceProcess } from "../../scripts/service-process.js";
import {
  Api,
  eventually,
  MATE_IN_TWO,
  STORAGE_KINDS,
  storageFlags,
  useStorage,
} from "../support/service.js";

const newStorage = useStorage();
const AUTHORIZED = { authorization: "Bearer secret" };
const ENDLESS = { fen: START_FEN, time_limit: 3600 };
const MATE_IN_ONE = "kr6/pp6/8/3N4/8/8/6PP/7K w - - 0 1";
const STALEMATE = "7k/5Q2/6K1/8/8/8/8/8 b - - 0 1";
const SCHOLARS_MATE = "1. e4 e5 2. Bc4 Nc6 3. Qh5 Nf6 4. Qxf7# 1-0";

describe.for(STORAGE_KINDS)("on %s", (kind) => {
  let service;
  let api;

  beforeEach(async (context) => {
    if (service) return;
    const flags = "serve --port 0 --workers 1 --max-queue 3 --token secret".split(" ");
    service = new ServiceProcess([...flags, ...storageFlags(await newStorage(kind, context))]);
    api = new Api(await service.started, AUTHORIZED);
  });

  afterAll(() => service?.stop());

  const cancel = async (id) => (await api.call("DELETE", `/analysis?id=${id}`)).body;

  test("a proven mate ends its job early, with the score from White's side", async () => {
    expect(await api.ended(await api.submit({ fen: MATE_IN_TWO, time_limit: 3600 }))).toEqual({
      status: "done",
      result: [
        {
          centipawn_score: null,
          mate_score: -2,
          pv: ["c2c1", "e5e1", "c1e1"],
          san: ["Rc1+", "Re1", "Rxe1#"],
          depth: expect.any(Number),
          winning_chance: 0,
        },
      ],
    });
    // The other lines are not mates, so only the first can end this one.
    const lines = await api.analyze({ fen: MATE_IN_ONE, time_limit: 3600, num_moves_to_return: 3 });
    expect(lines.map((line) => line.mate_score)).toEqual([1, null, null]);
  });

  test("limits, earlier moves and Chess960 are obeyed", async () => {
    const queenOdds = "rnb1kbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";
    const [best, second] = await api.analyze({
      fen: queenOdds,
      moves: "Nf3 Nf6 Ng1 Ng8 g1f3 g8f6 f3g1".split(" "),
      depth_limt: 5,
      num_moves_to_return: 2,
    });
    expect(best).toMatchObject({ centipawn_score: 0, mate_score: null, pv: ["f6g8"], depth: 5 });
    expect(second.centipawn_score).toBeGreaterThan(200);
    const lines = await api.analyze({
      fen: "8/8/8/8/8/8/k6P/4K2R w K - 0 1",
      chess960: true,
      depth_limit: 5,
      num_moves_to_return: 10,
    });
    expect(lines.map(({ pv, san }) => `${pv[0]} ${san[0]}`)).toContain("e1h1 O-O");
  });

  test("a finished game has a result with no moves", async () => {
    expect(await api.analyze({ fen: "R6k/8/6K1/8/8/8/8/8 b - - 0 1" })).toMatchObject([
      { mate_score: 0, pv: [], outcome: "checkmate", winning_chance: 1 },
    ]);
    expect(await api.analyze({ fen: STALEMATE })).toMatchObject([
      { centipawn_score: 0, outcome: "stalemate" },
    ]);
  });

  test.for([
    [{ fen: "nonsense" }, { fen: ["Invalid FEN", "the board needs 8 ranks and has 1"] }],
    [{ fen: "8/8/8/8/8/8/8/K7 w - -" }, { fen: ["Invalid FEN", "Black has no king"] }],
    [
      { fen: "k7/8/8/8/8/8/8/K7[Q] w - -" },
      { fen: ["Invalid FEN", expect.stringContaining("Crazyhouse")] },
    ],
    [
      { num_moves_to_return: 11, time_limit: 0 },
      {
        fen: ["required field"],
        num_moves_to_return: ["max value is 10"],
        time_limit: ["min value is 0.1"],
      },
    ],
    [
      { fen: 1, depth_limit: "9" },
      { fen: ["must be of string type"], depth_limit: ["must be of integer type"] },
    ],
    [{ fen: START_FEN, EvalFile: "x" }, { EvalFile: ["unknown field"] }],
    [{ fen: START_FEN, syzygy: "tables" }, { syzygy: ["unknown field"] }],
    [
      { fen: START_FEN, moves: ["e2e5"] },
      { moves: [expect.stringContaining("Illegal move e2e5")] },
    ],
    [{ fen: START_FEN, moves: ["--"] }, { moves: [expect.stringContaining("null move")] }],
    [{ fen: START_FEN, variant: "horde" }, { variant: [expect.stringContaining("not Horde")] }],
    ["null", { body: ["must be of object type"] }],
    ["{", { body: [expect.stringContaining("JSON")] }],
  ])("%j is a 400", async ([job, messages]) => {
    const { status, body } = await api.call("POST", "/analyze", job);
    expect([status, body]).toEqual([400, messages]);
  });

  test.for([
    "",
    "?id=",
    "?id=';drop table tabiya_jobs",
    "?id=c5b0a5d9-2427-438c-bd4a-6e9afe135763",
  ])("/analysis%s is a 404", async (query) => {
    for (const path of ["/analysis", "/analysis/events"])
      expect((await api.call("GET", path + query)).status).toBe(404);
  });

  test("progress streams until the job is cancelled, which frees its worker", async () => {
    const { status, body } = await api.call("POST", "/analyze?wait=0.05", ENDLESS);
    expect([status, await api.get(`/analysis?id=${body.id}`)]).toEqual([
      202,
      { status: "pending" },
    ]);
    const response = await fetch(`${api.url}/analysis/events?id=${body.id}`, {
      headers: AUTHORIZED,
    });
    let text = "";
    for await (const chunk of response.body) {
      text += Buffer.from(chunk);
      if (text.includes("progress")) expect(await cancel(body.id)).toEqual({ status: "cancelled" });
    }
    expect(text).toMatch(
      /data: \{"status":"pending","progress":\[\{.*\n\n[\s\S]*data: \{"status":"cancelled"\}\n\n$/,
    );
    expect(await api.analyze({ fen: MATE_IN_TWO })).toHaveLength(1);
  });

  test("a full queue answers 429, and a large body 413", async () => {
    const ids = [await api.submit(ENDLESS)];
    await eventually(async () =>
      expect(await api.get("/queue")).toMatchObject({ running: 1, queued: 0, limit: 3 }),
    );
    while (ids.length < 4) ids.push(await api.submit(ENDLESS));
    const { status, headers } = await api.call("POST", "/analyze", ENDLESS);
    expect([status, headers.get("retry-after")]).toEqual([429, "5"]);
    for (const id of ids) await cancel(id);
    expect((await api.call("POST", "/analyze", { fen: "x".repeat(70_000) })).status).toBe(413);
  });

  test("the API needs its token, and refuses other sites' pages", async () => {
    const statusWith = async (headers) =>
      (await new Api(api.url, headers).call("POST", "/analyze", "{}")).status;
    expect(await statusWith({})).toBe(401);
    expect(await statusWith({ authorization: "Bearer wrong" })).toBe(401);
    expect(await statusWith({ ...AUTHORIZED, origin: "https://other.example" })).toBe(403);
    expect(await statusWith({ ...AUTHORIZED, "sec-fetch-site": "same-site" })).toBe(403);
    expect(await statusWith({ ...AUTHORIZED, "content-type": "text/plain" })).toBe(415);
    expect(await statusWith({ ...AUTHORIZED, origin: api.url })).toBe(400);
    const rebound = await new Promise((resolve) =>
      get(`${api.url}/health`, { headers: { host: "other.example" } }, resolve),
    );
    expect(rebound.resume().statusCode).toBe(403);
  });

  test("it listens on loopback, and health and the OpenAPI document are open", async () => {
    const anonymous = new Api(api.url);
    expect(api.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect((await anonymous.call("GET", "/metrics")).status).toBe(401);
    expect(await anonymous.get("/health")).toEqual({ status: "ok" });
    expect(Object.keys((await anonymous.get("/openapi.json")).paths).sort()).toEqual([
      "/analysis",
      "/analysis/events",
      "/analyze",
      "/batch",
      "/batch/events",
      "/batch/pgn",
      "/batch/results",
      "/health",
      "/metrics",
      "/queue",
    ]);
  });

  test("the page may share memory, and is not sent twice", async () => {
    const { headers } = await api.call("GET", "/");
    expect(headers.get("cross-origin-embedder-policy")).toBe("require-corp");
    const revisit = api.with({ "if-none-match": headers.get("etag") });
    expect((await revisit.call("GET", "/index.html")).status).toBe(304);
  });

  test("a quick job passes long ones, which go on afterwards", async () => {
    const long = [];
    for (const moves of [["a3"], ["b3"], ["c3"]])
      long.push(await api.submit({ ...ENDLESS, moves }));
    await eventually(async () => expect(await api.get("/queue")).toMatchObject({ running: 1 }));
    expect(await api.analyze({ fen: START_FEN, moves: ["d3"], time_limit: 0.1 })).toHaveLength(1);
    expect(await api.get("/queue")).toMatchObject({ running: 1, queued: 2 });
    expect(service.log.match(new RegExp(`Job ${long[0]} .*`, "g"))).toEqual([
      expect.stringContaining("started attempt 1"),
    ]);
    for (const id of long) await cancel(id);
  });

  test("a job that gives way still gets its whole time", async () => {
    const startedAt = performance.now();
    const job = (time_limit) => api.analyze({ fen: START_FEN, time_limit, reuse: false });
    await Promise.all([job(1.1), job(0.6)]);
    // Had both clocks run at once, they would have ended after 1.1 seconds.
    expect(performance.now() - startedAt).toBeGreaterThan(1500);
  });

  test("a stored result answers at once, by any order of moves, unless the job opts out", async () => {
    const before = await api.metrics();
    const job = { fen: START_FEN, moves: ["e4", "c6", "d4"], depth_limit: 6 };
    const [best] = await api.analyze({ ...job, num_moves_to_return: 2 });
    const id = await api.submit({ ...job, moves: ["d4", "c6", "e4"], depth_limit: 5 });
    expect(await api.get(`/analysis?id=${id}`)).toEqual({ status: "done", result: [best] });
    expect(await api.analyze({ ...job, depth_limit: 5, reuse: false })).toMatchObject([
      { depth: 5 },
    ]);
    const after = await api.metrics();
    expect(
      [
        'tabiya_result_hits_total{source="stored"}',
        'tabiya_jobs_total{outcome="done"}',
        "tabiya_search_seconds_count",
        'tabiya_wait_seconds_bucket{le="+Inf"}',
      ].map((series) => after[series] - before[series]),
    ).toEqual([1, 3, 2, 2]);
    expect(after).toMatchObject({ tabiya_queue_depth: 0, tabiya_retries_total: 0 });
    expect(service.log).toContain(`Job ${id} done by a stored result`);
  });

  test("a retry with the same Idempotency-Key makes nothing new", async () => {
    for (const [path, body] of [
      ["/analyze", { fen: STALEMATE }],
      ["/batch", { positions: [STALEMATE] }],
    ]) {
      const retrying = api.with({ "idempotency-key": path });
      const [first, ...others] = await Promise.all(
        [1, 2, 3].map(() => retrying.call("POST", path, body)),
      );
      expect(others.map((answer) => [answer.status, answer.body])).toEqual([
        [200, first.body],
        [200, first.body],
      ]);
      expect((await retrying.call("POST", path, { ...body, time_limit: 1 })).status).toBe(422);
      const stranger = await retrying.with({ "x-client-id": "ann" }).call("POST", path, body);
      expect(stranger.body.id).not.toBe(first.body.id);
    }
  });

  test("a batch has progress, results in its order, and can be cancelled", async () => {
    const positions = [{ fen: START_FEN, moves: ["h3"], time_limit: 3600 }, MATE_IN_TWO, STALEMATE];
    const { id, jobs } = (
      await api.call("POST", "/batch", { positions, time_limit: 1, reuse: false })
    ).body;
    const counts = { id, total: 3, done: 2, failed: 0 };
    const events = await fetch(`${api.url}/batch/events?id=${id}`, { headers: AUTHORIZED });
    await eventually(async () =>
      expect(await api.get(`/batch?id=${id}`)).toEqual({
        ...counts,
        status: "pending",
        pending: 1,
        cancelled: 0,
      }),
    );
    const ended = { ...counts, status: "cancelled", pending: 0, cancelled: 1 };
    expect((await api.call("DELETE", `/batch?id=${id}`)).body).toEqual(ended);
    expect(await events.text()).toMatch(/"status":"cancelled".*\n\n$/);
    expect((await api.get(`/batch/results?id=${id}`)).results).toMatchObject([
      { id: jobs[0], status: "cancelled" },
      { id: jobs[1], result: [{ mate_score: -2 }] },
      { id: jobs[2], result: [{ outcome: "stalemate" }] },
    ]);
    expect((await api.get(`/batch/results?id=${id}&offset=1&limit=1`)).results).toMatchObject([
      { id: jobs[1] },
    ]);
    expect((await api.call("GET", `/batch/pgn?id=${id}`)).status).toBe(409);
    expect((await api.call("GET", `/batch?id=${jobs[0]}`)).status).toBe(404);
  });

  const asPgn = () => api.with({ "content-type": "application/x-chess-pgn" });

  test("games come back reviewed, with the user's own words", async () => {
    const pgn = `[White "Zoë'; --"]\n\n{Mine\0} ${SCHOLARS_MATE}\n\n[White "B"]\n\n1. d4 *`;
    const bytes = gzipSync(Buffer.from(pgn, "latin1"));
    const { status, body } = await asPgn().call("POST", "/batch?depth_limit=5&wait", bytes);
    expect([status, body.done]).toEqual([200, 2]);
    expect(body.results[0].review.moves[5]).toMatchObject({ san: "Nf6", judgement: "blunder" });
    const reviewed = await api.get(`/batch/pgn?id=${body.id}`);
    expect(parsePgn(reviewed).map(({ headers }) => headers.get("White"))).toEqual([
      "Zoë'; --",
      "B",
    ]);
    expect(reviewed).toMatch(/\[ECO "C.*Mine.*Allows\s+mate/s);
    const again = await api.call("POST", "/batch", { pgn, depth_limit: 5 });
    expect(await api.get(`/analysis?id=${again.body.jobs[0]}`)).toMatchObject({
      review: body.results[0].review,
    });
  });

  test("a lesson's diagram is kept, and another code page and a null move are read", async () => {
    const diagram = '[FEN "8/p7/8/8/8/8/P7/8 w - - 0 1"]\n\n{Pawn structure} *';
    const pgn = Buffer.from(`${diagram}\n\n[White "Èâàíîâ"]\n\n1. d4 <> 2. c4 *`, "latin1");
    const path = "/batch?depth_limit=5&encoding=windows-1251&wait";
    const [lesson, game] = (await asPgn().call("POST", path, pgn)).body.results;
    expect([lesson.status, lesson.review, lesson.pgn]).toEqual([
      "done",
      undefined,
      expect.stringContaining("Pawn structure"),
    ]);
    expect([game.review.moves.length, game.pgn]).toEqual([3, expect.stringContaining("Иванов")]);
  });

  test.for([
    ["a bad position", { positions: [START_FEN, "x"] }, 400, /positions\[1\].fen.*Invalid FEN/],
    ["a bad limit", { positions: [{ fen: START_FEN, time_limit: 0 }] }, 400, /min value is 0.1/],
    ["no positions", { positions: [] }, 400, /min length is 1/],
    ["a path", { pgn: "1. e4 *", syzygy: "tables" }, 400, /syzygy.*unknown field/],
    ["no object", "null", 400, /must be of object type/],
    ["too many positions", { positions: Array(10_001).fill("") }, 400, /max length is 10000/],
    ["more than the queue holds", { positions: Array(4).fill(START_FEN) }, 413, /holds 3/],
    ["a bad game", { pgn: "1. e4 *\n\n1. e5 *" }, 400, /Game 2, line 3/],
    ["a variant", { pgn: '[Variant "Atomic"]\n\n1. e4 *' }, 400, /Game 1.*not Atomic/],
    ["another compression", Buffer.from("28b52ffd00000000", "hex"), 400, /zstd/],
    ["no games", { pgn: "" }, 400, /no game/],
    ["too many games", { pgn: "1. e4 *\n\n".repeat(1001) }, 413, /1000 games/],
    ["a gzip that swells", gzipSync(Buffer.alloc(9 << 20, " ")), 413, /may unpack to/],
  ])("a batch with %s stores nothing", async ([, batch, code, message]) => {
    const before = await api.metrics();
    const { status, body } = await (batch instanceof Uint8Array ? asPgn() : api).call(
      "POST",
      "/batch",
      batch,
    );
    expect([status, JSON.stringify(body)]).toEqual([code, expect.stringMatching(message)]);
    expect(await api.metrics()).toEqual(before);
  });
});
