import { setImmediate } from "node:timers/promises";
import type { LonLat } from "@gripboard/contract";
import { type RoadGraph, type SnappedAddresses, snapAddresses } from "@gripboard/routing";
import { inBatches } from "../../geo/maps/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import type { Roads } from "../drives/roads.ts";

const located = new WeakMap<RoadGraph, { snapDistanceM: number; homes: Promise<SnappedAddresses> }>();

async function* addressesInService(db: Db): AsyncGenerator<LonLat[]> {
  const batches = inBatches<{ lon: number; lat: number }>(
    db,
    "addresses",
    "st_x(location) as lon, st_y(location) as lat",
  );
  for await (const rows of batches) yield rows.map(({ lon, lat }) => [lon, lat]);
}

/** Each address is put on its road once for a graph, when coverage is first asked for. */
export function addressesOnRoads(db: Db, { graph, settings: { snapDistanceM } }: Roads): Promise<SnappedAddresses> {
  const known = located.get(graph);
  if (known?.snapDistanceM === snapDistanceM) return known.homes;
  const homes = snapAddresses(graph, addressesInService(db), snapDistanceM, setImmediate);
  located.set(graph, { snapDistanceM, homes });
  homes.catch(() => located.delete(graph));
  return homes;
}
