// Answers from the network while there is one, so a new version shows at once; else from the store.

import { Store } from "./store";

// The part of a service worker's globals that is used here: its typings clash with the DOM's.
interface WorkerEvent {
  request: Request;
  source: { url: string };
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

/** A lecture hall's network often hangs rather than fails. */
const PATIENCE_MS = 3000;

const { scope } = self.registration;
const store = new Store(scope);
let queue = Promise.resolve();

/** One page at a time, so that pruning never takes the files of a page that is half kept. */
function keep(url: string): Promise<void> {
  // Offline or out of space: the version kept earlier stays.
  queue = queue.then(() => store.keep(url)).catch(() => {});
  return queue;
}

async function answer(request: Request): Promise<Response> {
  const kept = await store.find(request.url).catch(() => undefined);
  if (!kept) return fetch(request, request.mode === "navigate" ? { cache: "no-cache" } : undefined);
  if (!store.isHashed(request.url) && navigator.onLine) {
    const fresh = await Promise.race([
      fetch(request, { cache: "no-cache" }).catch(() => undefined),
      new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS)),
    ]);
    if (fresh && fresh.status < 500) return fresh;
  }
  return inRange(kept, request.headers.get("Range"));
}

/** Video seeks by asking for a range. */
async function inRange(response: Response, range: string | null): Promise<Response> {
  const asked = /^bytes=(\d+)-(\d*)$/.exec(range ?? "");
  if (!asked) return response;
  const whole = await response.blob();
  const first = Number(asked[1]);
  const last = Math.min(asked[2] ? Number(asked[2]) : whole.size, whole.size - 1);
  const headers = { "Content-Range": `bytes ${first}-${last}/${whole.size}` };
  return new Response(whole.slice(first, last + 1, whole.type), { status: 206, headers });
}

async function install(): Promise<void> {
  const visitors = await self.clients.matchAll({ includeUncontrolled: true });
  await Promise.all(
    visitors.filter(({ url }) => url.startsWith(scope)).map(({ url }) => keep(url)),
  );
  await self.skipWaiting();
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("message", (event) => event.waitUntil(keep(event.source.url)));
self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method === "GET" && url.startsWith(scope)) event.respondWith(answer(event.request));
});
