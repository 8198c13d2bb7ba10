import { setImmediate } from "node:timers/promises";
import type { LonLat } from "@gripboard/contract";
import { type RoadGraph, type SnappedAddresses, snapAddresses } from "@gripboard/routing";
import { inBatches } from "../../geo/maps/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import type { Roads } from "../drives/roads.ts";

const cacheByGraph = new WeakMap<RoadGraph, { snapDistanceM: number; addresses: Promise<SnappedAddresses> }>();

async function* addressesInService(db: Db): AsyncGenerator<LonLat[]> {
  const batches = inBatches<{ lon: number; lat: number }>(
    db,
    "addresses",
    "st_x(location) as lon, st_y(location) as lat",
  );
  for await (const rows of batches) yield rows.map(({ lon, lat }) => [lon, lat]);
}

/** Snaps every address to its road. The result is cached for each graph when coverage is first requested. */
export function getSnappedAddresses(db: Db, { graph, settings: { snapDistanceM } }: Roads): Promise<SnappedAddresses> {
  const cached = cacheByGraph.get(graph);
  if (cached?.snapDistanceM === snapDistanceM) return cached.addresses;
  const addresses = snapAddresses(graph, addressesInService(db), snapDistanceM, setImmediate);
  cacheByGraph.set(graph, { snapDistanceM, addresses });
  addresses.catch(() => cacheByGraph.delete(graph));
  return addresses;
}
