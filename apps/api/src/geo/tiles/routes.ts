import { setImmediate } from "node:timers/promises";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { LRUCache } from "lru-cache";
import PQueue from "p-queue";
import type { Handlers } from "../../platform/http/handlers.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { compress, cutTile, type TileAddress } from "./cut.ts";
import { type TilePart, tileVersion } from "./queries.ts";
import { isWide, wideTile } from "./wide-tiles.ts";

const CACHE_BYTES = 64 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 500;

/** More would take connections and processor time from calls. */
const CUT_AT_ONCE = 2;

const unpack = promisify(gunzip);

export function tileRoutes(services: TaskServices) {
  const queue = new PQueue({ concurrency: CUT_AT_ONCE });
  type Wish = { address: TileAddress; version: string; signals: AbortSignal[] };
  const wishes = new Map<string, Wish & { tile: Promise<Buffer> }>();
  const cache = new LRUCache<string, Buffer>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (tile) => tile.length + ENTRY_OVERHEAD_BYTES,
  });

  /** A tile that nobody waits for any more, as after a quick pan, isn't cut. */
  async function cut(key: string, { address, version, signals }: Wish): Promise<Buffer> {
    try {
      if (signals.every(({ aborted }) => aborted)) signals[0]?.throwIfAborted();
      const tile = await (isWide(address) ? wideTile(services, address, version) : cutTile(services, address));
      cache.set(key, tile);
      return tile;
    } finally {
      wishes.delete(key);
    }
  }

  /** Desks that ask for a tile together share the work. */
  async function tileAt(address: TileAddress, signal: AbortSignal): Promise<{ tile: Buffer; version: string }> {
    const version = await tileVersion(services.db, address.part);
    const key = [address.part, version, address.z, address.x, address.y].join("/");
    const cached = cache.get(key);
    if (cached) return { tile: cached, version };
    const wish: Wish = wishes.get(key) ?? { address, version, signals: [] };
    wish.signals.push(signal);
    // The pause lets the wish be stored first, since `cut` may remove it at once.
    const tile = wishes.get(key)?.tile ?? queue.add(() => setImmediate().then(() => cut(key, wish)));
    wishes.set(key, { ...wish, tile });
    return { tile: await tile, version };
  }

  return {
    async getTile({ params, query }, { request, response, signal }) {
      if (Math.max(params.x, params.y) >= 2 ** params.z) throw new Refusal("not-found", { what: "tile" });
      const partAt = (part: TilePart) => tileAt({ ...params, part }, signal);
      let { tile, version } = await partAt(query.part ?? "places");
      // A tile is a list of layers, so two parts can simply be joined.
      if (!query.part)
        tile = await compress(Buffer.concat([await unpack((await partAt("base")).tile), await unpack(tile)]));

      if (query.v === version) response.set("cache-control", "private, max-age=604800, immutable");
      response.type("application/vnd.mapbox-vector-tile").vary("accept-encoding");
      if (request.acceptsEncodings("gzip")) response.set("content-encoding", "gzip").send(tile);
      else response.send(await unpack(tile));
    },
  } satisfies Partial<Handlers>;
}
