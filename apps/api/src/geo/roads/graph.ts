import { randomUUID } from "node:crypto";
import {
  buildGraph,
  buildHierarchy,
  type Hierarchy,
  type Road,
  type RoadGraph,
  type TurnRestriction,
} from "@gripboard/routing";
import type { Db } from "../../platform/database/sql.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import type { Services } from "../../platform/services.ts";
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

/**
 * The road graph, in memory that all threads share. By its id a thread knows a graph that it has opened before. A large
 * one gets its `hierarchy` while it is already in service.
 */
export type SharedGraph = {
  id: string;
  version: string;
  buffer: Shared<RoadGraph>;
  hierarchy?: Shared<Hierarchy | null>;
};

/** A graph with no more edges has its hierarchy within a second, so it is built with one. */
const SMALL_GRAPH_EDGES = 50_000;

const buildFromMaps = databaseTask("road graph", "preparing", async (_: null, { db }) => {
  const restrictions: TurnRestriction[] = [];
  for await (const batch of inBatches<TurnRestriction>(db, "turn_restrictions", RESTRICTION))
    restrictions.push(...batch);
  const graph = await buildGraph(inBatches<Road>(db, "roads", ROAD), restrictions);
  if (graph.edges.count <= SMALL_GRAPH_EDGES) graph.hierarchy = buildHierarchy(graph, await getSettings(db));
  return share(graph);
});

const buildLargeHierarchy = databaseTask("road hierarchy", "preparing", async (graph: Shared<RoadGraph>, { db }) =>
  share(buildHierarchy(openShared(graph), await getSettings(db))),
);

/** A hierarchy that was timed at other speeds is still right, but helps less. */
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

async function addHierarchy(services: TaskServices, graph: SharedGraph, signal: AbortSignal): Promise<void> {
  const build = () => buildLargeHierarchy(services, graph.buffer, { signal });
  graph.hierarchy = await snapshotOf(services.db, "road hierarchy", graph.version, build);
}

export function createGraphCache(services: TaskServices & Services<"log" | "metrics">): MapCache<SharedGraph> {
  let outdated = new AbortController();
  return new MapCache<SharedGraph>(
    () => graphVersion(services.db),
    async (version) => {
      outdated.abort();
      outdated = new AbortController();
      const { signal } = outdated;
      const graph = await loadGraph(services, version);
      if (openShared(graph.buffer).edges.count <= SMALL_GRAPH_EDGES) return graph;
      services.metrics.hierarchiesAwaited.inc();
      addHierarchy(services, graph, signal)
        .catch((err) => signal.aborted || services.log.warn({ err }, "The road hierarchy couldn't be built"))
        .finally(() => services.metrics.hierarchiesAwaited.dec());
      return graph;
    },
  );
}

let lastOpened: { id: string; graph: RoadGraph } | undefined;

/** For use in a task. */
export function openGraph({ id, buffer, hierarchy }: SharedGraph): RoadGraph {
  if (lastOpened?.id !== id) lastOpened = { id, graph: openShared(buffer) };
  if (hierarchy) lastOpened.graph.hierarchy ??= openShared(hierarchy);
  return lastOpened.graph;
}

export type RoadServices = TaskServices & { roadGraph: MapCache<SharedGraph> };
