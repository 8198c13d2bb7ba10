/// <reference lib="webworker" />

/*
 * The service worker caches the app, so that the field page opens without a connection. It does not queue requests: the
 * page's outbox does that. It also shows the pages that are pushed to this phone.
 */

import "./pages.ts";

declare const self: ServiceWorkerGlobalScope;

/** scripts/build.js fills in the list of files and the version. */
declare const APP_FILES: string[];
declare const APP_VERSION: string;

const APP_CACHE = `app ${APP_VERSION}`;
const TILE_CACHE = "tiles";
const MAX_TILES = 1000;

/** After this long the cached page is served, so that a stalled connection can't keep the field page from opening. */
const NETWORK_TIMEOUT_MS = 2500;

self.addEventListener("install", (event) => {
  event.waitUntil(caches.open(APP_CACHE).then((cache) => cache.addAll(APP_FILES).then(() => self.skipWaiting())));
});

async function activate(): Promise<void> {
  for (const name of await caches.keys()) if (name !== APP_CACHE && name !== TILE_CACHE) await caches.delete(name);
  await self.clients.claim();
}

self.addEventListener("activate", (event) => event.waitUntil(activate()));

const fromCache = (request: RequestInfo) => caches.match(request, { ignoreVary: true });

async function servePage(): Promise<Response> {
  const fresh = await fetch("/", { signal: AbortSignal.timeout(NETWORK_TIMEOUT_MS) }).catch(() => undefined);
  return fresh?.ok ? fresh : ((await fromCache("/")) ?? Response.error());
}

/** A tile's URL contains the version of the map, so a cached tile is never out of date. */
async function serveTile(request: Request): Promise<Response> {
  const stored = await fromCache(request);
  if (stored) return stored;
  const response = await fetch(request);
  if (!response.ok) return response;
  const cache = await caches.open(TILE_CACHE);
  await cache.put(request, response.clone());
  for (const oldest of (await cache.keys()).slice(0, -MAX_TILES)) await cache.delete(oldest);
  return response;
}

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.mode === "navigate") event.respondWith(servePage());
  else if (pathname.startsWith("/api/tiles/")) event.respondWith(serveTile(request));
  else if (APP_FILES.includes(pathname)) event.respondWith(fromCache(pathname).then((file) => file ?? fetch(request)));
});
