import type { Id, LonLat } from "@gripboard/contract";
import type { MapItem } from "@gripboard/formats";
import { houseNumberOf, postcodeOf } from "@gripboard/geocoding";
import type { Geometry } from "geojson";
import type { Db } from "../../platform/database/sql.ts";
import { minZoomOf } from "./min-zoom.ts";

export const MAP_TABLES = ["roads", "map_shapes", "addresses", "landmarks", "districts", "map_places"] as const;
type MapTable = (typeof MAP_TABLES)[number];

/** Batches are small so that dispatchers' queries get a turn on the embedded database's single connection. */
const ROWS_PER_INSERT = 500;
const ROWS_PER_DELETE = 5000;

/** PostGIS reads a geometry column from GeoJSON text. */
const asText = (geometry: Geometry) => JSON.stringify(geometry);
const pointText = (coordinates: LonLat) => asText({ type: "Point", coordinates });

function rowOf(item: MapItem): [MapTable, object] {
  switch (item.kind) {
    case "road": {
      const { name, forward, backward, coordinates } = item;
      const geometry = asText({ type: "LineString", coordinates });
      return ["roads", { road_class: item.roadClass, name, forward, backward, node_ids: item.nodeIds, geometry }];
    }
    case "shape": {
      const { layer, name, geometry } = item;
      return ["map_shapes", { layer, class: item.class, name, min_zoom: minZoomOf(item), geometry: asText(geometry) }];
    }
    case "address": {
      const { street, houseNumber, city } = item;
      const row = { street, house_number: houseNumber, number: houseNumberOf(houseNumber), city };
      return [
        "addresses",
        { ...row, postcode: item.postcode && postcodeOf(item.postcode), location: pointText(item.location) },
      ];
    }
    case "landmark":
      return ["landmarks", { name: item.name, location: pointText(item.location) }];
    case "district": {
      const boundary = item.boundary && asText(item.boundary);
      return ["districts", { name: item.name, class: item.class, location: pointText(item.location), boundary }];
    }
    case "place": {
      const { type, service, name, location } = item;
      // Hand-made files reuse the same ids for different places, so the key includes the rough location.
      const sourceKey = `${item.sourceKey}@${location.map((degrees) => degrees.toFixed(1))}`;
      return ["map_places", { source_key: sourceKey, type, service, name, location: pointText(location) }];
    }
  }
}

export async function storeItems(db: Db, mapId: Id, items: MapItem[]): Promise<void> {
  const rows = items.map(rowOf);
  for (const table of MAP_TABLES) {
    const tableRows = rows.filter(([name]) => name === table).map(([, row]) => row);
    for (let start = 0; start < tableRows.length; start += ROWS_PER_INSERT) {
      await db.raw(
        `insert into :table: (map_id, :columns:)
         select :mapId::integer, :columns: from json_populate_recordset(null::${table}, :rows)`,
        {
          table,
          mapId,
          columns: Object.keys(tableRows[0] ?? {}),
          rows: JSON.stringify(tableRows.slice(start, start + ROWS_PER_INSERT)),
        },
      );
    }
  }
}

const idsOutOfService = (db: Db): Promise<Id[]> => db("maps").where({ inService: false }).pluck("id");

/** Deletes replaced maps, and the rows left by failed or interrupted imports. */
export const deleteMapsOutOfService = async (db: Db): Promise<void> => deleteMaps(db, await idsOutOfService(db));

/** The maps are listed before the jobs are, so that the map of an import that starts meanwhile is left alone. */
export async function deleteAbandonedMaps(db: Db): Promise<void> {
  const mapIds = await idsOutOfService(db);
  if (await db("jobs").where({ exclusiveKey: "map", endedAt: null }).first("id")) return;
  await deleteMaps(db, await db("maps").whereIn("id", mapIds).where({ inService: false }).pluck("id"));
}

async function deleteMaps(db: Db, mapIds: Id[]): Promise<void> {
  for (const mapId of mapIds) {
    for (const table of MAP_TABLES) {
      const batch = () => db(table).select("id").where({ mapId }).limit(ROWS_PER_DELETE);
      while (await batch().first()) await db(table).whereIn("id", batch()).delete();
    }
    await db("maps").where({ id: mapId }).delete();
  }
}
