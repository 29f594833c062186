// The built service over HTTP, on both kinds of database.
import { mkdtempSync, rmSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { START_FEN } from "tabiya";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { ServiceProcess } from "../../scripts/service-process.js";
import { Api, eventually, MATE_IN_TWO, usePostgres } from "../support/service.js";

const postgres = usePostgres();
const AUTHORIZED = { authorization: "Bearer secret" };
const ENDLESS = { fen: START_FEN, time_limit: 3600 };

describe.for(["PGlite", "PostgreSQL"])("on %s", (kind) => {
  const folder = mkdtempSync(join(tmpdir(), "tabiya api "));
  let service;
  let api;

  beforeEach(async (context) => {
    if (service) return;
    const storage =
      kind === "PGlite"
        ? ["--data", folder]
        : ["--database-url", await (await postgres(context)).newDatabase()];
    service = new ServiceProcess([
      "serve",
      "--port",
      "0",
      "--workers",
      "1",
      "--max-queue",
      "3",
      "--token",
      "secret",
      ...storage,
    ]);
    api = new Api(await service.started, AUTHORIZED);
  });

  afterAll(async () => {
    await service?.stop();
    rmSync(folder, { recursive: true, force: true });
  });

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
    expect(
      await api.analyze({ fen: MATE_IN_TWO, time_limit: 3600, num_moves_to_return: 3 }),
    ).toHaveLength(3);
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
    expect(await api.analyze({ fen: "7k/5Q2/6K1/8/8/8/8/8 b - - 0 1" })).toMatchObject([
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
    expect(await anonymous.get("/health")).toEqual({ status: "ok" });
    expect(Object.keys((await anonymous.get("/openapi.json")).paths).sort()).toEqual([
      "/analysis",
      "/analysis/events",
      "/analyze",
      "/health",
      "/queue",
    ]);
  });
});
