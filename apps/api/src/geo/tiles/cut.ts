import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Box } from "@gripboard/contract";
import { groupBy } from "@gripboard/contract";
import { geoJSONToTile } from "@maplibre/geojson-vt";
import { fromGeojsonVt } from "@maplibre/vt-pbf";
import type { Feature } from "geojson";
import { isEmbedded } from "../../platform/database/open.ts";
import { databaseTask, type TaskServices } from "../../platform/threads/tasks.ts";
import type { TilePart } from "./queries.ts";
import { BUFFER, cutInDatabase, EXTENT, featuresIn, type TileFeature } from "./queries.ts";

export type TileAddress = { z: number; x: number; y: number; part: TilePart };

function boxOf({ z, x, y }: TileAddress): Box {
  const margin = BUFFER / EXTENT;
  const lon = (column: number) => (column / 2 ** z) * 360 - 180;
  const lat = (row: number) => (Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / 2 ** z))) * 180) / Math.PI;
  return [lon(x - margin), lat(y + 1 + margin), lon(x + 1 + margin), lat(y - margin)];
}

const asFeature = ({ layer: _, geometry, ...tags }: TileFeature): Feature => ({
  type: "Feature",
  geometry,
  properties: Object.fromEntries(Object.entries(tags).filter(([, value]) => value !== null)),
});

/** The embedded database has no ST_AsMVT. */
const cutInThread = databaseTask("tile", "tiles", async (tile: TileAddress, { db }): Promise<Uint8Array> => {
  const layers = groupBy(await featuresIn(db, boxOf(tile), tile.z, tile.part), ({ layer }) => layer);

  const cut: Parameters<typeof fromGeojsonVt>[0] = {};
  for (const [layer, features] of layers) {
    const options = { extent: EXTENT, buffer: BUFFER, clip: true, maxZoom: 24, tolerance: 1 };
    cut[layer] = geoJSONToTile(
      { type: "FeatureCollection", features: features.map(asFeature) },
      tile.z,
      tile.x,
      tile.y,
      options,
    );
  }
  return fromGeojsonVt(cut, { version: 2, extent: EXTENT });
});

export const compress = (tile: Uint8Array): Promise<Buffer> => promisify(gzip)(tile, { level: 3 });

/** Builds a gzipped vector tile. */
export const cutTile = async (services: TaskServices, tile: TileAddress): Promise<Buffer> =>
  compress(
    await (isEmbedded(services.db) ? cutInThread(services, tile) : cutInDatabase(services.db, boxOf(tile), tile)),
  );
