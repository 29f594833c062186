import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, vi } from "vitest";
import { findPgBouncer, TemporaryPgBouncer } from "../../scripts/pgbouncer.js";
import { findPostgres, TemporaryPostgres } from "../../scripts/postgres.js";
import { ServiceProcess } from "../../scripts/service-process.js";
import { need } from "./needs.js";

export const MATE_IN_TWO = "8/8/6P1/4R3/8/6k1/2r5/6K1 b - - 0 1";

/** Gives a function that starts this file's PostgreSQL server on first use, or skips the test. */
export function usePostgres() {
  let server;
  afterAll(async () => (await server)?.destroy());
  return (context) => {
    const programs = need(context, findPostgres(), "PostgreSQL");
    server ??= TemporaryPostgres.create(programs);
    return server;
  };
}

export const STORAGE_KINDS = ["PGlite", "PostgreSQL", "PgBouncer"];

/** Gives a function that makes an empty database of a kind: `{ data }` or `{ databaseUrl }`. */
export function useStorage() {
  const postgres = usePostgres();
  const cleanUps = [];
  afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));
  return async (kind, context) => {
    if (kind === "PGlite") {
      const data = mkdtempSync(join(tmpdir(), "tabiya data "));
      cleanUps.push(() => rmSync(data, { recursive: true, force: true }));
      return { data };
    }
    const databaseUrl = await (await postgres(context)).newDatabase();
    if (kind === "PostgreSQL") return { databaseUrl };
    const program = need(context, findPgBouncer(), "PgBouncer");
    const pooler = await TemporaryPgBouncer.create(program, databaseUrl);
    cleanUps.push(() => pooler.destroy());
    return { databaseUrl: pooler.url };
  };
}

export const storageFlags = ({ data, databaseUrl }) =>
  data ? ["--data", data] : ["--database-url", databaseUrl];

/** A process that is killed when the test ends. */
export function launch(...args) {
  const service = new ServiceProcess(args);
  onTestFinished(() => service.stop("SIGKILL"));
  return service;
}

export const eventually = (check) => vi.waitFor(check, { timeout: 100_000, interval: 25 });

export class Api {
  constructor(url, headers = {}) {
    this.url = url;
    this.headers = headers;
  }

  async call(method, path, body) {
    const headers = {
      ...(body !== undefined && { "content-type": "application/json" }),
      ...this.headers,
    };
    const response = await fetch(this.url + path, {
      method,
      headers,
      body: typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get("content-type")?.includes("json");
    const answer = await (isJson ? response.json() : response.text());
    return { status: response.status, headers: response.headers, body: answer };
  }

  with(headers) {
    return new Api(this.url, { ...this.headers, ...headers });
  }

  /** The value of each series. */
  async metrics() {
    const samples = (await this.get("/metrics")).matchAll(/^(tabiya_\S+) (\S+)$/gm);
    return Object.fromEntries([...samples].map(([, series, value]) => [series, Number(value)]));
  }

  async submit(job) {
    const { status, body } = await this.call("POST", "/analyze", job);
    expect([status, Object.keys(body)]).toEqual([200, ["id"]]);
    return body.id;
  }

  async get(path) {
    return (await this.call("GET", path)).body;
  }

  /** Polls until the job has ended. */
  ended(id) {
    return eventually(async () => {
      const job = await this.get(`/analysis?id=${id}`);
      expect(["done", "failed", "cancelled"]).toContain(job.status);
      return job;
    });
  }

  async analyze(job) {
    const { status, body } = await this.call("POST", "/analyze?wait=true", job);
    expect(status, JSON.stringify(body)).toBe(200);
    return body.analysis;
  }
}
