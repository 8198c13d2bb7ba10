import { randomUUID } from "node:crypto";
import {
  buildGraph,
  openSharedGraph,
  type Road,
  type RoadGraph,
  shareGraph,
  type TurnRestriction,
} from "@gripboard/routing";
import { warmUp } from "../../platform/threads/pool.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { databaseTask } from "../../platform/threads/tasks.ts";
import type { MapCache } from "../maps/cache.ts";
import { inBatches, listMaps } from "../maps/queries.ts";

const ROAD = `map_id, road_class, forward, backward, to_json(node_ids) as node_ids,
  st_asgeojson(geometry)::json -> 'coordinates' as coordinates,
  case when way_id is not null then json_build_object(
    'wayId', way_id, 'name', name, 'level', level, 'structure', structure, 'speedKmPerH', speed_km_per_h,
    'maxHeightM', max_height_m, 'maxWidthM', max_width_m, 'maxWeightT', max_weight_t
  ) end as details`;

const RESTRICTION = "is_only, from_way_id, via_node_id, to_json(via_way_ids) as via_way_ids, to_way_id";

/** The road graph, in memory that all threads share. By its id a thread knows a graph that it has opened before. */
export type SharedGraph = { id: string; buffer: SharedArrayBuffer };

const buildFromMaps = databaseTask("road graph", "coverage", async (_: null, { db }) => {
  const restrictions: TurnRestriction[] = [];
  for await (const batch of inBatches<TurnRestriction>(db, "turn_restrictions", RESTRICTION))
    restrictions.push(...batch);
  return shareGraph(await buildGraph(inBatches<Road>(db, "roads", ROAD), restrictions));
});

export async function loadRoadGraph(services: TaskServices): Promise<SharedGraph> {
  const id = randomUUID();
  if ((await listMaps(services.db)).length === 0) return { id, buffer: shareGraph(await buildGraph([])) };
  warmUp("drives");
  return { id, buffer: await buildFromMaps(services, null) };
}

let lastOpened: { id: string; graph: RoadGraph } | undefined;

/** For use in a task. */
export function openGraph({ id, buffer }: SharedGraph): RoadGraph {
  if (lastOpened?.id !== id) lastOpened = { id, graph: openSharedGraph(buffer) };
  return lastOpened.graph;
}

export type RoadServices = TaskServices & { roadGraph: MapCache<SharedGraph> };
