// What requests say outside their bodies.
import type { FastifyRequest } from "fastify";
import { digestOf } from "../digest.js";
import type { Sender } from "../queue/intake.js";
import { FieldErrors, HttpError } from "./errors.js";

const UUID = /^([0-9a-f]{8})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{12})$/;
const MAX_WAIT_SECONDS = 86_400;
const MAX_HEADER_LENGTH = 255;

export const queryOf = (request: FastifyRequest) => request.query as Record<string, unknown>;

export const notFound = (what: string) => new HttpError(404, `There is no ${what} with that id`);

export function idOf(request: FastifyRequest, what: string): string {
  const match = UUID.exec(String(queryOf(request).id).toLowerCase());
  if (!match) throw notFound(what);
  return match.slice(1).join("-");
}

/** How many seconds `?wait=` asks for: 0 for none. */
export function waitOf(request: FastifyRequest): number {
  const { wait } = queryOf(request);
  if (wait === undefined || wait === "false") return 0;
  if (wait === "" || wait === "true" || wait === "1") return MAX_WAIT_SECONDS;
  const seconds = Number(wait);
  if (seconds >= 0 && seconds <= MAX_WAIT_SECONDS) return seconds;
  throw new FieldErrors({ wait: [`must be true, or seconds from 0 to ${MAX_WAIT_SECONDS}`] });
}

export function countOf(request: FastifyRequest, name: string): number | undefined {
  const text = queryOf(request)[name];
  if (text === undefined) return undefined;
  if (/^\d{1,9}$/.test(String(text))) return Number(text);
  throw new FieldErrors({ [name]: ["must be a whole number"] });
}

export function senderOf(request: FastifyRequest): Sender {
  const name = headerOf(request, "X-Client-Id");
  const key = headerOf(request, "Idempotency-Key");
  // A retry may come from another address, so only a name keeps one client's keys from another's.
  return { client: name ?? addressOf(request), key: key && digestOf(name, key) };
}

/** Behind a proxy, all clients would be one. Its word decides only turns, so it needs no trust. */
function addressOf({ headers, ip }: FastifyRequest): string {
  const [forwarded] = String(headers["x-forwarded-for"] ?? "").split(",");
  return forwarded.trim().slice(0, MAX_HEADER_LENGTH) || ip;
}

function headerOf({ headers }: FastifyRequest, name: string): string | undefined {
  const value = String(headers[name.toLowerCase()] ?? "");
  if (value.length > MAX_HEADER_LENGTH)
    throw new FieldErrors({ [name]: [`max length is ${MAX_HEADER_LENGTH}`] });
  return value || undefined;
}
