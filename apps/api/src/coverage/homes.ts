import { setImmediate } from "node:timers/promises";
import type { LonLat } from "@gripboard/contract";
import { type Homes, locateHomes, type RoadGraph } from "@gripboard/routing";
import { type Db, rowsOf } from "../database/sql.ts";
import type { Roads } from "../drives/roads.ts";
import { IN_SERVICE } from "../maps/queries.ts";

const ADDRESSES_PER_QUERY = 5000;

const located = new WeakMap<RoadGraph, { snapDistanceM: number; homes: Promise<Homes> }>();

async function* addressesInService(db: Db): AsyncGenerator<LonLat[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: { id: number; lon: number; lat: number }[] = await rowsOf(
      db,
      `select id, st_x(location) as lon, st_y(location) as lat from addresses
       where id > :after and ${IN_SERVICE} order by id limit ${ADDRESSES_PER_QUERY}`,
      { after },
    );
    yield rows.map(({ lon, lat }) => [lon, lat]);
    after = rows.at(-1)?.id;
  }
}

/** Each address is put on its road once for a graph, when coverage is first asked for. */
export function homesOn(db: Db, { graph, settings: { snapDistanceM } }: Roads): Promise<Homes> {
  const known = located.get(graph);
  if (known?.snapDistanceM === snapDistanceM) return known.homes;
  const homes = locateHomes(graph, addressesInService(db), snapDistanceM, setImmediate);
  located.set(graph, { snapDistanceM, homes });
  homes.catch(() => located.delete(graph));
  return homes;
}
