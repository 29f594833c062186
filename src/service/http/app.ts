import swagger from "@fastify/swagger";
import Fastify, { type FastifyError, type FastifyInstance } from "fastify";
import { VERSION } from "../../version.js";
import type { Log } from "../db/database.js";
import type { Queue } from "../queue.js";
import { MAX_BODY_BYTES, sendError } from "./errors.js";
import { type AccessOptions, requireKnownHost, requireSameOrigin, requireToken } from "./guards.js";
import { addPageRoutes } from "./page.js";
import { addApiRoutes } from "./routes.js";
import { routeSchemas } from "./schemas.js";

export interface AppOptions extends AccessOptions {
  maxQueue: number;
}

const REQUEST_TIMEOUT_MS = 30_000;

const SAFETY_HEADERS = {
  // The board library sets style attributes.
  "content-security-policy":
    "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'",
  "x-content-type-options": "nosniff",
  "cache-control": "no-cache",
};

export async function createApp(
  queue: Queue,
  options: AppOptions,
  log: Log,
): Promise<FastifyInstance> {
  const app = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    ajv: { customOptions: { allErrors: true, coerceTypes: false, removeAdditional: false } },
  });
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
  app.get("/health", { schema: routeSchemas.health }, async () => {
    await queue.ping();
    return { status: "ok" };
  });
  await app.register(async (api) => {
    api.addHook("onRequest", async (request) => {
      requireSameOrigin(request);
      requireToken(request, options);
    });
    addApiRoutes(api, queue, options.maxQueue);
  });
  return app;
}
