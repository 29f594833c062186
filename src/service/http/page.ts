import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, sep } from "node:path";
import type { FastifyInstance } from "fastify";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".webmanifest": "application/manifest+json",
};

/** Each of the page's files gets a route of its own, so no request ever names a path on disk. */
export function addPageRoutes(app: FastifyInstance): void {
  const folder = dirname(createRequire(import.meta.url).resolve("#dist/web/index.html"));
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const type = TYPES[extname(file)];
    if (!type) continue;
    const content = readFileSync(join(folder, file));
    const etag = `"${createHash("sha256").update(content).digest("base64url")}"`;
    const path = `/${file.replaceAll(sep, "/")}`;
    for (const url of path === "/index.html" ? ["/", path] : [path]) {
      app.get(url, { schema: { hide: true } }, ({ headers }, reply) => {
        reply.header("etag", etag);
        const isCurrent = headers["if-none-match"]?.includes(etag);
        return isCurrent ? reply.code(304).send() : reply.type(type).send(content);
      });
    }
  }
}
