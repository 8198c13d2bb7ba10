import { randomUUID } from "node:crypto";
import { buildGraph, type Road, type RoadGraph, type TurnRestriction, withLandmarks } from "@gripboard/routing";
import type { Db } from "../../platform/database/sql.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import { getSettings } from "../../platform/settings/queries.ts";
import { warmUp } from "../../platform/threads/pool.ts";
import { openShared, type Shared, share } from "../../platform/threads/shared-memory.ts";
import { databaseTask, type TaskServices } from "../../platform/threads/tasks.ts";
import { MapCache } from "../maps/cache.ts";
import { inBatches, listMaps } from "../maps/queries.ts";
import { snapshotOf } from "../maps/snapshots.ts";

const ROAD = `map_id, road_class, forward, backward, to_json(node_ids) as node_ids,
  st_asgeojson(geometry)::json -> 'coordinates' as coordinates,
  case when way_id is not null then json_build_object(
    'wayId', way_id, 'name', name, 'level', level, 'structure', structure, 'speedKmPerH', speed_km_per_h,
    'maxHeightM', max_height_m, 'maxWidthM', max_width_m, 'maxWeightT', max_weight_t
  ) end as details`;

const RESTRICTION = "is_only, from_way_id, via_node_id, to_json(via_way_ids) as via_way_ids, to_way_id";

/** The road graph, in memory that all threads share. By its id a thread knows a graph that it has opened before. */
export type SharedGraph = { id: string; version: string; buffer: Shared<RoadGraph> };

const buildFromMaps = databaseTask("road graph", "preparing", async (_: null, { db }) => {
  const restrictions: TurnRestriction[] = [];
  for await (const batch of inBatches<TurnRestriction>(db, "turn_restrictions", RESTRICTION))
    restrictions.push(...batch);
  const graph = await buildGraph(inBatches<Road>(db, "roads", ROAD), restrictions);
  return share(withLandmarks(graph, await getSettings(db)));
});

/** Landmarks that were timed at other speeds are still right, but help less. */
async function graphVersion(db: Db): Promise<string> {
  const [row] = await preparedRowsOf<{ version: string }>(
    db,
    `select concat_ws(' ', md5(speeds_km_per_h::text), (
       select seq || ' ' || date_part('epoch', recorded_at) from journal where entity = 'map' order by seq desc limit 1
     )) as version from settings`,
  );
  return row?.version ?? "";
}

async function loadGraph(services: TaskServices, version: string): Promise<SharedGraph> {
  const id = randomUUID();
  if ((await listMaps(services.db)).length === 0) return { id, version, buffer: share(await buildGraph([])) };
  warmUp("drives");
  return { id, version, buffer: await snapshotOf(services.db, "roads", version, () => buildFromMaps(services, null)) };
}

export const createGraphCache = (services: TaskServices) =>
  new MapCache<SharedGraph>(
    () => graphVersion(services.db),
    (version) => loadGraph(services, version),
  );

let lastOpened: { id: string; graph: RoadGraph } | undefined;

/** For use in a task. */
export function openGraph({ id, buffer }: SharedGraph): RoadGraph {
  if (lastOpened?.id !== id) lastOpened = { id, graph: openShared(buffer) };
  return lastOpened.graph;
}

export type RoadServices = TaskServices & { roadGraph: MapCache<SharedGraph> };
