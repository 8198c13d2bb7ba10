import type { LonLat } from "@gripboard/contract";
import { type SnappedAddresses, snapAddresses } from "@gripboard/routing";
import { inBatches } from "../../geo/maps/queries.ts";
import { snapshotOf } from "../../geo/maps/snapshots.ts";
import type { RoadServices, SharedGraph } from "../../geo/roads/graph.ts";
import { openGraph } from "../../geo/roads/graph.ts";
import type { Db } from "../../platform/database/sql.ts";
import { warmUp } from "../../platform/threads/pool.ts";
import { type Shared, share } from "../../platform/threads/shared-memory.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { databaseTask } from "../../platform/threads/tasks.ts";
import { currentRoads, type Roads } from "../drives/roads.ts";

const cacheByGraph = new WeakMap<
  SharedGraph,
  { snapDistanceM: number; addresses: Promise<Shared<SnappedAddresses>> }
>();

async function* addressesInService(db: Db): AsyncGenerator<LonLat[]> {
  const batches = inBatches<{ lon: number; lat: number }>(
    db,
    "addresses",
    "st_x(location) as lon, st_y(location) as lat",
  );
  for await (const rows of batches) yield rows.map(({ lon, lat }) => [lon, lat]);
}

const snapAll = databaseTask("snapped addresses", "preparing", async ({ graph, settings }: Roads, { db }) =>
  share(await snapAddresses(openGraph(graph), addressesInService(db), settings.snapDistanceM)),
);

/** Every address, snapped to its road. */
export function getSnappedAddresses(services: TaskServices, roads: Roads): Promise<Shared<SnappedAddresses>> {
  const {
    graph,
    settings: { snapDistanceM },
  } = roads;
  const cached = cacheByGraph.get(graph);
  if (cached?.snapDistanceM === snapDistanceM) return cached.addresses;
  const addresses = snapshotOf(services.db, "snapped addresses", `${graph.version} ${snapDistanceM}`, () =>
    snapAll(services, roads),
  );
  cacheByGraph.set(graph, { snapDistanceM, addresses });
  addresses.catch(() => cacheByGraph.delete(graph));
  return addresses;
}

/** On a smaller map this takes so little that it can wait for the first desk that asks. */
const LARGE_GRAPH_BYTES = 20 * 2 ** 20;

export async function prepareCoverage(services: RoadServices): Promise<void> {
  if ((await services.roadGraph.fresh()).buffer.byteLength < LARGE_GRAPH_BYTES) return;
  await getSnappedAddresses(services, await currentRoads(services));
  warmUp("coverage");
}
