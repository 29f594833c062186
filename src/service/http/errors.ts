import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { DatabaseUnavailable, type Log } from "../db/database.js";
import { KeyReused, QueueFull } from "../queue/intake.js";
import { PGN_TYPES } from "./batch-schemas.js";

export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** A 400 whose body lists messages by field. */
export class FieldErrors extends Error {
  constructor(readonly byField: Record<string, string[]>) {
    super("Invalid request");
  }
}

/** Fastify's own refusals, in words that say what to do. */
function reword(status: number, { routeOptions }: FastifyRequest): string | undefined {
  if (status === 413) return `A request's body may have ${routeOptions.bodyLimit} bytes`;
  if (status !== 415) return undefined;
  const orPgn = routeOptions.url === "/batch" ? `, or as PGN, with ${PGN_TYPES[0]}` : "";
  return `Send the body as JSON, with Content-Type: application/json${orPgn}`;
}

export function sendError(
  error: FastifyError | Error,
  reply: FastifyReply,
  log: Log,
): FastifyReply {
  if (error instanceof FieldErrors) return reply.code(400).send(error.byField);
  if (error instanceof HttpError)
    return reply.code(error.statusCode).headers(error.headers).send({ error: error.message });
  if (error instanceof KeyReused) return reply.code(422).send({ error: error.message });
  if (error instanceof QueueFull)
    return reply.code(429).header("retry-after", "5").send({ error: error.message });
  if (error instanceof DatabaseUnavailable) {
    return reply
      .code(503)
      .header("retry-after", "2")
      .send({ error: "The database is unavailable" });
  }
  const status = ("statusCode" in error && error.statusCode) || 500;
  if (status === 400) return reply.code(400).send({ body: [error.message] });
  if (status < 500)
    return reply.code(status).send({ error: reword(status, reply.request) ?? error.message });
  log(error.stack ?? error.message);
  return reply.code(500).send({ error: "The service hit an internal error" });
}
