// A listening socket makes a lock that the system frees when its holder dies, even by `kill -9`.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { realpathSync, rmSync } from "node:fs";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MAX_SOCKET_PATH_BYTES = 100;

/** Resolves with a function that frees the lock, or rejects if another process holds it. */
export async function lockFolder(folder: string): Promise<() => void> {
  const path = realpathSync(folder);
  const name = `tabiya-${createHash("sha256").update(path).digest("hex").slice(0, 24)}`;
  const inside = join(path, "lock");
  // The file is seen from other containers that mount the folder. The nameless socket has no race.
  const file = Buffer.byteLength(inside) <= MAX_SOCKET_PATH_BYTES ? inside : join(tmpdir(), name);
  const servers: Server[] = [];
  const release = () => {
    for (const server of servers) server.close();
  };
  try {
    if (process.platform === "win32") servers.push(await listen(`\\\\.\\pipe\\${name}`));
    else {
      if (process.platform === "linux") servers.push(await listen(`\0${name}`));
      if (!(await isAnswered(file))) rmSync(file, { force: true });
      servers.push(await listen(file));
    }
    return release;
  } catch (error) {
    release();
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    throw new Error(
      `Another process is using ${path}. To share a queue, use PostgreSQL with --database-url.`,
    );
  }
}

async function listen(address: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(address), "listening");
  return server;
}

function isAnswered(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
