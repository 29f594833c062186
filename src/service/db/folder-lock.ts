// A listening socket makes a lock that the system frees when its holder dies, even by `kill -9`.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { lstatSync, realpathSync, rmSync } from "node:fs";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MAX_SOCKET_PATH_BYTES = 100;
/** 0.1.0 knows only the second. */
const LOCK_NAMES = ["tabiya.lock", "lock"];

/** Resolves with a function that frees the lock, or rejects if another process holds it. */
export async function lockFolder(folder: string): Promise<() => void> {
  const path = realpathSync(folder);
  const name = `tabiya-${createHash("sha256").update(path).digest("hex").slice(0, 24)}`;
  const servers: Server[] = [];
  const release = () => {
    for (const server of servers) server.close();
  };
  try {
    if (process.platform === "win32") servers.push(await listen(`\\\\.\\pipe\\${name}`));
    else {
      // The nameless socket has no race. The files are seen from other containers that mount the folder.
      if (process.platform === "linux") servers.push(await listen(`\0${name}`));
      for (const file of socketFiles(path, join(tmpdir(), name))) {
        if (!(await isAnswered(file))) rmSync(file, { force: true });
        servers.push(await listen(file));
      }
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

/** Only a socket can be ours. Anything else under one of these names is the user's, and is left alone. */
function socketFiles(folder: string, elsewhere: string): string[] {
  const places = LOCK_NAMES.map((name) => join(folder, name)).map((file) =>
    Buffer.byteLength(file) <= MAX_SOCKET_PATH_BYTES ? file : elsewhere,
  );
  const files = [...new Set(places)].filter(
    (file) => lstatSync(file, { throwIfNoEntry: false })?.isSocket() ?? true,
  );
  if (files.length === 0) throw new Error(`Cannot lock ${folder}: ${places[0]} is in the way`);
  return files;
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
