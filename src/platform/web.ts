import type { Platform } from "./platform.js";

/** dist/tabiya.js is a search thread under this name, and speaks UCI under any other. */
const SEARCH_THREAD_NAME = "tabiya-search";

/** Made once and never revoked, as every thread starts from it. */
let embeddedScript: string | undefined;

function urlOfSource(source: string): string {
  embeddedScript ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return embeddedScript;
}

/** A worker that starts its own file again must do it in its own way. Only a module refuses this call. */
function typeOfThisWorker(): WorkerType {
  try {
    (globalThis as { importScripts?(): void }).importScripts?.();
    return "classic";
  } catch {
    return "module";
  }
}

function noFiles(): never {
  throw new Error("a browser has no files");
}

export const platform: Platform = {
  canShareMemory: () => globalThis.crossOriginIsolated === true,

  memoryLimit: () => Infinity,

  // Somebody is watching the page, and browsers compile sooner than Node does.
  warmUpTime: 100,

  startThread({ source, url }, { onMessage, onDeath }) {
    // A browser does not say why a worker's script was not loaded.
    const likelyCause = url
      ? `${url} is missing, is no script, or is barred by the Content-Security-Policy`
      : 'the Content-Security-Policy may lack "worker-src blob:". Allow that, or set workerUrl';
    const type = url ? typeOfThisWorker() : "classic";
    const worker = new Worker(url ?? urlOfSource(source), { name: SEARCH_THREAD_NAME, type });
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || likelyCause);
    };
    return {
      post: (message) => worker.postMessage(message),
      keepAlive: () => {},
      terminate: async () => worker.terminate(),
    };
  },

  joinParent(onMessage) {
    addEventListener("message", ({ data }) => onMessage(data));
    return (message) => postMessage(message);
  },

  locate: (name) => new URL(name, globalThis.document?.baseURI ?? globalThis.location?.href),
  openFile: noFiles,
  sizeOfFile: noFiles,
  pathDelimiter: ";",
  listFolder: noFiles,
  openLog: noFiles,

  async gunzip(bytes) {
    const { readable, writable } = new DecompressionStream("gzip");
    const writer = writable.getWriter();
    const [unpacked] = await Promise.all([
      new Response(readable).arrayBuffer(),
      writer.write(bytes as BufferSource),
      writer.close(),
    ]);
    return new Uint8Array(unpacked);
  },

  warn: (message) => console.warn(`Tabiya: ${message}`),
};
