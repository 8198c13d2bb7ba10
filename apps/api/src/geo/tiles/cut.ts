import { gzipSync } from "node:zlib";
import type { Box } from "@gripboard/contract";
import { groupBy } from "@gripboard/contract";
import { geoJSONToTile } from "@maplibre/geojson-vt";
import { fromGeojsonVt } from "@maplibre/vt-pbf";
import type { Feature } from "geojson";
import { databaseTask } from "../../platform/threads/tasks.ts";
import type { TilePart } from "./queries.ts";
import { featuresIn, type TileFeature } from "./queries.ts";

export type TileAddress = { z: number; x: number; y: number; part?: TilePart };

const EXTENT = 4096;
const BUFFER = 64;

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

/** Builds a gzipped vector tile. This is done in Node, because the embedded database has no ST_AsMVT. */
export const cutTile = databaseTask("tile", "tiles", async (tile: TileAddress, { db }): Promise<Uint8Array> => {
  const box = boxOf(tile);
  const layers = groupBy(
    await featuresIn(db, box, tile.z, (box[3] - box[1]) / EXTENT, tile.part),
    ({ layer }) => layer,
  );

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
  return gzipSync(fromGeojsonVt(cut, { version: 2, extent: EXTENT }));
});
