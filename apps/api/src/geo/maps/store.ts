import type { Id, LonLat } from "@gripboard/contract";
import type { MapItem } from "@gripboard/formats";
import { houseNumberOf, postcodeOf, sideNamed } from "@gripboard/geocoding";
import type { BulkInsert, BulkRow } from "../../platform/database/bulk-insert.ts";
import type { Db } from "../../platform/database/sql.ts";
import { asWkb } from "../../platform/database/wkb.ts";
import { minZoomOf } from "./min-zoom.ts";

export const MAP_TABLES = [
  "roads",
  "map_shapes",
  "addresses",
  "landmarks",
  "districts",
  "map_places",
  "address_lines",
  "turn_restrictions",
  "road_exits",
  "map_posts",
] as const;
type MapTable = (typeof MAP_TABLES)[number];

const ROWS_PER_DELETE = 5000;

const pointText = (coordinates: LonLat) => asWkb({ type: "Point", coordinates });
const lineText = (coordinates: LonLat[]) => asWkb({ type: "LineString", coordinates });

const namesOf = ({ name, otherNames }: { name: string | null; otherNames?: string[] }) => ({
  name,
  other_names: otherNames?.join("\n") ?? null,
});

function rowOf(item: MapItem): [MapTable, BulkRow] {
  switch (item.kind) {
    case "road": {
      const { name, forward, backward, level, structure } = item;
      const ids = { way_id: item.wayId, node_ids: item.nodeIds, road_numbers: item.roadNumbers };
      const limits = {
        speed_km_per_h: item.speedKmPerH,
        max_height_m: item.maxHeightM ?? null,
        max_width_m: item.maxWidthM ?? null,
        max_weight_t: item.maxWeightT ?? null,
      };
      const geometry = lineText(item.coordinates);
      return [
        "roads",
        { road_class: item.roadClass, name, forward, backward, level, structure, ...ids, ...limits, geometry },
      ];
    }
    case "restriction": {
      const via = { via_node_id: item.viaNodeId, via_way_ids: item.viaWayIds };
      return [
        "turn_restrictions",
        { is_only: item.isOnly, from_way_id: item.fromWayId, ...via, to_way_id: item.toWayId },
      ];
    }
    case "shape": {
      const { layer, geometry } = item;
      return [
        "map_shapes",
        { layer, class: item.class, ...namesOf(item), min_zoom: minZoomOf(item), geometry: asWkb(geometry) },
      ];
    }
    case "address": {
      const { street, houseNumber, city } = item;
      const row = { street, house_number: houseNumber, number: houseNumberOf(houseNumber), city };
      return [
        "addresses",
        { ...row, postcode: item.postcode && postcodeOf(item.postcode), location: pointText(item.location) },
      ];
    }
    case "address-line":
      return ["address_lines", { geometry: lineText(item.coordinates) }];
    case "post": {
      const { road, km, side } = item;
      return ["map_posts", { road, km, side: side && sideNamed(side), location: pointText(item.location) }];
    }
    case "exit":
      return ["road_exits", { number: item.number, name: item.name, location: pointText(item.location) }];
    case "landmark":
      return ["landmarks", { ...namesOf(item), location: pointText(item.location) }];
    case "district": {
      const boundary = item.boundary && asWkb(item.boundary);
      return ["districts", { ...namesOf(item), class: item.class, location: pointText(item.location), boundary }];
    }
    case "place": {
      const { type, service, location, hasEmergencyDepartment = null } = item;
      // Hand-made files reuse the same ids for different places, so the key includes the rough location.
      const sourceKey = `${item.sourceKey}@${location.map((degrees) => degrees.toFixed(1))}`;
      const row = { source_key: sourceKey, type, service, has_emergency_department: hasEmergencyDepartment };
      return ["map_places", { ...row, ...namesOf(item), location: pointText(location) }];
    }
  }
}

export function storeItems(bulk: BulkInsert, mapId: Id, items: MapItem[]): Promise<void> {
  for (const [table, row] of items.map(rowOf)) bulk.add(table, Object.assign(row, { map_id: mapId }));
  return bulk.send();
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

export async function deleteMaps(db: Db, mapIds: Id[]): Promise<void> {
  for (const mapId of mapIds) {
    for (const table of MAP_TABLES) {
      const batch = () => db(table).select("id").where({ mapId }).limit(ROWS_PER_DELETE);
      while (await batch().first()) await db(table).whereIn("id", batch()).delete();
    }
    await db("maps").where({ id: mapId }).delete();
  }
}
