// Adds the isolation headers to the site's own files, and keeps a copy of them for use offline.
// The network always comes first, so a new version shows on the next load.

/** Filled in by tools/bundle/hosting.mjs. */
declare const SITE: { version: string; files: string[]; onDemand: string[] };

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
// Caches belong to the origin, which may hold several copies of the site.
const PREFIX = `glassbox ${scope} `;
const CACHE = PREFIX + SITE.version;

const keyOf = (url: string): string => url.replace(/[?#].*/s, "").replace(/\/index\.html$/, "/");
const FILES = SITE.files.map((file) => keyOf(scope + file));
const ON_DEMAND = SITE.onDemand.map((file) => keyOf(scope + file));

const ownCaches = async (): Promise<string[]> =>
  (await caches.keys()).filter((name) => name.startsWith(PREFIX));

/** An old version goes only once all of the new one is stored, so the copy is always whole. */
async function keepOffline(): Promise<void> {
  const cache = await caches.open(CACHE);
  if ((await cache.keys()).some(({ url }) => !ON_DEMAND.includes(url))) return;
  const wanted = FILES.filter((url) => !ON_DEMAND.includes(url));
  await cache.addAll(wanted.map((url) => new Request(url, { cache: "no-cache" })));
  for (const name of await ownCaches()) if (name !== CACHE) await caches.delete(name);
}

async function stored(url: string): Promise<Response> {
  for (const cacheName of await ownCaches()) {
    const response = await caches.match(keyOf(url), { cacheName, ignoreVary: true });
    if (response) return response;
  }
  return Response.error();
}

async function serve(request: Request): Promise<Response> {
  // Revalidating keeps a host's HTTP caching from pairing a new script with an old engine.
  const response = await fetch(request, { cache: "no-cache" }).catch(() => stored(request.url));
  // A redirect or a failure has no headers to add to.
  if (response.status === 0) return response;
  if (response.ok && ON_DEMAND.includes(keyOf(request.url))) {
    const copy = response.clone();
    await caches
      .open(CACHE)
      .then((cache) => cache.put(keyOf(request.url), copy))
      .catch(() => {});
  }
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

worker.addEventListener("install", (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
// Not done on installing, where it would hold back the reload. If it fails, the next visit asks again.
worker.addEventListener("message", (event) => event.waitUntil(keepOffline().catch(() => {})));
worker.addEventListener("fetch", (event) => {
  // Other pages may live in the same folder, and the headers could break them.
  if (event.request.method === "GET" && FILES.includes(keyOf(event.request.url))) {
    event.respondWith(serve(event.request));
  }
});

export {};
