// Who may talk to the service.
import { createHash, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import type { FastifyRequest } from "fastify";
import { HttpError } from "./errors.js";

export interface AccessOptions {
  token?: string;
  /** Domain names that the service may be reached by. */
  allowHost?: string[];
}

const digest = (text: string) => createHash("sha256").update(text).digest();

export function requireToken({ headers }: FastifyRequest, { token }: AccessOptions): void {
  const given = /^Bearer\s+(.*)$/i.exec(headers.authorization ?? "")?.[1] ?? "";
  if (token === undefined || timingSafeEqual(digest(given), digest(token))) return;
  throw new HttpError(401, "A valid bearer token is needed", { "www-authenticate": "Bearer" });
}

/** Another site can point a name of its own at this machine, and its pages then count as ours. */
export function requireKnownHost(
  { hostname }: FastifyRequest,
  { allowHost = [] }: AccessOptions,
): void {
  const name = hostname.toLowerCase().replace(/^\[|\]$/g, "");
  const isNotPublicName = isIP(name) !== 0 || !name.includes(".") || name.endsWith(".localhost");
  if (isNotPublicName || allowHost.some((allowed) => allowed.toLowerCase() === name)) return;
  throw new HttpError(
    403,
    `To be reached as ${name}, the service must be started with --allow-host`,
  );
}

export function requireSameOrigin({ headers }: FastifyRequest): void {
  const site = headers["sec-fetch-site"];
  // The browser's own word holds even behind a proxy that rewrites Host. Older ones send only Origin.
  const isOurs = site
    ? site === "same-origin" || site === "none"
    : !headers.origin || headers.origin.replace(/^https?:\/\//, "") === headers.host;
  if (!isOurs) throw new HttpError(403, "Requests from other sites' pages are refused");
}
