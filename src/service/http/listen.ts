import { once } from "node:events";
import { createServer } from "node:net";
import type { FastifyInstance } from "fastify";
import { codeOf } from "../db/database.js";

export interface Address {
  host: string;
  port: number;
}

function explain(error: unknown, { host, port }: Address): never {
  const reasons: Record<string, string> = {
    EADDRINUSE: `Port ${port} is in use on ${host}. Choose another with --port`,
    EACCES: `This user may not listen on port ${port}. Choose another with --port`,
    EADDRNOTAVAIL: `${host} is not an address of this machine. Choose another with --host`,
    ENOTFOUND: `The name ${host} is unknown. Choose another with --host`,
  };
  const reason = reasons[codeOf(error)];
  throw reason ? new Error(reason) : error;
}

/** Opening a database takes seconds and may migrate it, which a doomed start should not do. */
export async function requireFree({ host, port }: Address): Promise<void> {
  const probe = createServer((socket) => socket.destroy()).listen(port, host);
  await once(probe, "listening").catch((error) => explain(error, { host, port }));
  await once(probe.close(), "close");
}

/** Resolves with the URL. */
export const listen = (app: FastifyInstance, { host, port }: Address): Promise<string> =>
  app.listen({ host, port }).catch((error) => explain(error, { host, port }));
