import { setImmediate } from "node:timers/promises";
import { buildGraph, type Road, type RoadGraph } from "@gripboard/routing";
import type { Db } from "../../platform/database/sql.ts";
import type { Services } from "../../platform/services.ts";
import type { MapCache } from "../maps/cache.ts";
import { inBatches } from "../maps/queries.ts";

const ROAD = `map_id, road_class, forward, backward, to_json(node_ids) as node_ids,
  st_asgeojson(geometry)::json -> 'coordinates' as coordinates`;

export const loadRoadGraph = (db: Db): Promise<RoadGraph> =>
  buildGraph(inBatches<Road>(db, "roads", ROAD), setImmediate);

export type RoadServices = Services<"db" | "clock"> & {
  roadGraph: MapCache<Awaited<ReturnType<typeof loadRoadGraph>>>;
};
