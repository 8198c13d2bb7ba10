import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { LRUCache } from "lru-cache";
import PQueue from "p-queue";
import type { Handlers } from "../../platform/http/handlers.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { cutTile, type TileAddress } from "./cut.ts";
import { tileVersion } from "./queries.ts";

const CACHE_BYTES = 64 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 500;

export function tileRoutes(services: TaskServices) {
  const { db } = services;
  const cache = new LRUCache<string, Buffer>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (tile) => tile.length + ENTRY_OVERHEAD_BYTES,
  });
  // Each request looks in the cache again when its turn comes, so that desks which ask together share the work.
  const queue = new PQueue({ concurrency: 1 });

  async function cutAndCache(key: string, address: TileAddress, signal: AbortSignal): Promise<Buffer> {
    signal.throwIfAborted();
    const tile = cache.get(key) ?? Buffer.from(await cutTile(services, address));
    cache.set(key, tile);
    return tile;
  }

  return {
    async getTile({ params, query }, { request, response, signal }) {
      if (Math.max(params.x, params.y) >= 2 ** params.z) throw new Refusal("not-found", { what: "tile" });
      const version = await tileVersion(db, query.part);
      const key = [query.part, version, params.z, params.x, params.y].join("/");
      const tile = cache.get(key) ?? (await queue.add(() => cutAndCache(key, { ...params, part: query.part }, signal)));

      if (query.v === version) response.set("cache-control", "private, max-age=604800, immutable");
      response.type("application/vnd.mapbox-vector-tile").vary("accept-encoding");
      if (request.acceptsEncodings("gzip")) response.set("content-encoding", "gzip").send(tile);
      else response.send(await promisify(gunzip)(tile));
    },
  } satisfies Partial<Handlers>;
}
