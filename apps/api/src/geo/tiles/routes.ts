import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { LRUCache } from "lru-cache";
import PQueue from "p-queue";
import type { Handlers } from "../../platform/http/handlers.ts";
import { Refusal } from "../../platform/refusal.ts";
import { sharedWork } from "../../platform/shared-work.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { compress, cutTile, type TileAddress } from "./cut.ts";
import { type TilePart, tileVersion } from "./queries.ts";
import { isWide, wideTile } from "./wide-tiles.ts";

const CACHE_BYTES = 64 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 500;

/** More would take connections and processor time from calls. */
const CUT_AT_ONCE = 2;

const unpack = promisify(gunzip);

type Wish = { key: string; address: TileAddress; version: string };

export function tileRoutes(services: TaskServices) {
  const queue = new PQueue({ concurrency: CUT_AT_ONCE });
  const cache = new LRUCache<string, Buffer>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (tile) => tile.length + ENTRY_OVERHEAD_BYTES,
  });

  /** Desks that ask for a tile together share the work. One that nobody waits for any more, as after a pan, isn't cut. */
  const cut = sharedWork(async ({ key, address, version }: Wish, signal) => {
    const tile =
      cache.get(key) ??
      (await queue.add(() => {
        signal.throwIfAborted();
        return isWide(address) ? wideTile(services, address, version) : cutTile(services, address);
      }));
    cache.set(key, tile);
    return tile;
  });

  async function tileAt(address: TileAddress, signal: AbortSignal): Promise<{ tile: Buffer; version: string }> {
    const version = await tileVersion(services.db, address.part);
    const key = [address.part, version, address.z, address.x, address.y].join("/");
    return { tile: cache.get(key) ?? (await cut({ key, address, version }, signal)), version };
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
