// The service worker. It keeps one whole build, and answers from it when the host does not.
// The host is asked first, so that nobody is stuck with an old page, or with ours on a reused port.

/** Set by the build. */
declare const BUILD: { id: string; files: string[] };

// TypeScript cannot load the types of workers beside those of pages. These are the few needed.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const PATIENCE_MS = 3000;
const { scope } = self.registration;
/** Other copies of the page may live on the same host, under other paths. */
const CACHE_PREFIX = `tabiya ${scope} `;
const CACHE = CACHE_PREFIX + BUILD.id;
const URLS = BUILD.files.map((file) => new URL(file, scope).href);

async function keepBuild(): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all(
    URLS.map(async (url) => {
      const response = await fetch(url, { cache: "no-cache" });
      if (!response.ok) throw new Error(`${url} answered ${response.status}`);
      // Made anew, since some hosts redirect index.html, and a page may not open from a redirect.
      await cache.put(url, new Response(response.body, response));
    }),
  );
  await self.skipWaiting();
}

async function dropOlderBuilds(): Promise<void> {
  const older = (await caches.keys()).filter(
    (name) => name.startsWith(CACHE_PREFIX) && name !== CACHE,
  );
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request, url: string): Promise<Response> {
  const fetching = fetch(request);
  const fresh = await Promise.race([
    fetching.catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS)),
  ]);
  if (fresh && fresh.status < 500) return fresh;
  return (await caches.match(url, { cacheName: CACHE })) ?? fetching;
}

self.addEventListener("install", (event) => event.waitUntil(keepBuild()));
self.addEventListener("activate", (event) => event.waitUntil(dropOlderBuilds()));
self.addEventListener("fetch", (event) => {
  const url = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  if (event.request.method === "GET" && URLS.includes(url))
    event.respondWith(answer(event.request, url));
});

export {};
