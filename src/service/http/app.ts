import swagger from "@fastify/swagger";
import Fastify, { type FastifyError, type FastifyInstance } from "fastify";
import { VERSION } from "../../version.js";
import type { Log } from "../db/database.js";
import { METRICS_TYPE, type Metrics } from "../metrics.js";
import { Intake } from "../queue/intake.js";
import type { Queue } from "../queue/queue.js";
import { addBatchRoutes } from "./batch-routes.js";
import { Connections } from "./connections.js";
import { sendError } from "./errors.js";
import { type AccessOptions, requireKnownHost, requireSameOrigin, requireToken } from "./guards.js";
import { addJobRoutes } from "./job-routes.js";
import { addPageRoutes } from "./page.js";
import { operatorSchemas } from "./schemas.js";

export interface AppOptions extends AccessOptions {
  maxQueue: number;
}

const MAX_BODY_BYTES = 64 * 1024;
const REQUEST_TIMEOUT_MS = 30_000;

const SAFETY_HEADERS = {
  // The page runs the engine: as Wasm, in workers made from text, over memory that they share.
  "content-security-policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
  "x-content-type-options": "nosniff",
  "cache-control": "no-cache",
};

export async function createApp(
  queue: Queue,
  metrics: Metrics,
  options: AppOptions,
  log: Log,
): Promise<FastifyInstance> {
  const app = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    forceCloseConnections: true,
    ajv: { customOptions: { allErrors: true, coerceTypes: false, removeAdditional: false } },
  });
  const connections = new Connections(app);
  // Any site's form can post plain text without asking. JSON makes the browser ask first.
  app.removeContentTypeParser("text/plain");
  app.setErrorHandler((error: FastifyError, _, reply) => sendError(error, reply, log));
  app.setNotFoundHandler((_, reply) => reply.code(404).send({ error: "There is no such route" }));
  app.addHook("onRequest", async (request, reply) => {
    reply.headers(SAFETY_HEADERS);
    requireKnownHost(request, options);
  });
  await app.register(swagger, {
    openapi: {
      info: { title: "Tabiya analysis service", version: VERSION },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: options.token === undefined ? [] : [{ token: [] }],
    },
  });

  addPageRoutes(app);
  app.get("/openapi.json", { schema: { hide: true } }, async () => app.swagger());
  app.get("/health", { schema: operatorSchemas.health }, async () => {
    await queue.database.query("select 1");
    return { status: "ok" };
  });
  await app.register(async (api) => {
    api.addHook("onRequest", async (request) => {
      requireSameOrigin(request);
      requireToken(request, options);
    });
    const { maxQueue } = options;
    const backend = { queue, connections, intake: new Intake(queue, maxQueue) };
    addJobRoutes(api, backend);
    // In a scope of their own, so that only they take PGN.
    await api.register(async (scope) => addBatchRoutes(scope, backend, maxQueue));
    api.get("/queue", { schema: operatorSchemas.queue }, async () => ({
      ...(await queue.figures()),
      limit: maxQueue,
    }));
    api.get("/metrics", { schema: operatorSchemas.metrics }, async (_, reply) => {
      const text = await metrics.report(await queue.figures());
      return reply.type(METRICS_TYPE).send(text);
    });
  });
  return app;
}
