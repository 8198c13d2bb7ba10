import { randomUUID } from "node:crypto";
import type { Drawing, Id, Instant } from "@gripboard/contract";
import { BLOCKED_ROAD, instantAt, type Settings, type Shape } from "@gripboard/contract";
import { type Closures, closeRoads, closesAnyRoad, type Narrowing } from "@gripboard/routing";
import type { RoadServices, SharedGraph } from "../../geo/roads/graph.ts";
import { openGraph } from "../../geo/roads/graph.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";
import { computation } from "../../platform/threads/tasks.ts";

/** The roads as they can be driven at this moment. Handing them to a task copies next to nothing. */
export type Roads = {
  id: string;
  graph: SharedGraph;
  settings: Settings;
  /** The closures' shapes as JSON, in shared memory. */
  blocks: Uint8Array | null;
};

/** `rules` is the text of the speeds and closures, which hold from `fromMs` until the first closure lapses. */
type Cached = { version: string; fromMs: number; untilMs: number; rules: string; roads: Roads };

const cacheByGraph = new WeakMap<SharedGraph, Cached>();

const VERSION_SQL = `select seq || ' ' || recorded_at as version from journal
  where entity in ('drawing', 'settings') order by seq desc limit 1`;

const ROUTING_RULES_SQL = `with closures as (
    select id, geometry, level, heading_deg, is_from_feed, ends_at from drawings
    where type = '${BLOCKED_ROAD}' and removed_at is null and (ends_at is null or ends_at > :now)
  )
  select (select min(ends_at) from closures) as first_end,
    json_build_object('speedsKmPerH', speeds_km_per_h, 'routineSpeedsKmPerH', routine_speeds_km_per_h,
                      'snapDistanceM', snap_distance_m, 'ferryWaitSeconds', ferry_wait_seconds) as settings,
    (select json_agg(st_asgeojson(geometry)::jsonb || jsonb_build_object('id', id, 'level', level, 'headingDeg', heading_deg, 'isAlong', is_from_feed) order by id)::text
     from closures) as blocks
  from settings`;

type Rules = { firstEnd: Instant | null; settings: Settings; blocks: string | null };

/** Returns the same object while the map, the speeds and the closures are unchanged, so that it can be a cache key. */
export async function currentRoads({ db, clock, roadGraph }: RoadServices): Promise<Roads> {
  const nowMs = clock();
  const [graph, [last]] = await Promise.all([roadGraph.get(), preparedRowsOf<{ version: string }>(db, VERSION_SQL)]);
  const version = last?.version ?? "";
  const known = cacheByGraph.get(graph);
  if (known?.version === version && known.fromMs <= nowMs && nowMs < known.untilMs) return known.roads;

  const [row] = await preparedRowsOf<Rules>(db, ROUTING_RULES_SQL, {
    now: instantAt(nowMs),
  });
  const { firstEnd, settings, blocks } = found(row, "settings");
  const rules = JSON.stringify(settings) + blocks;
  const cached = cacheByGraph.get(graph);
  const roads =
    cached?.rules === rules
      ? cached.roads
      : { id: randomUUID(), graph, settings, blocks: blocks === null ? null : inSharedMemory(blocks) };
  const untilMs = firstEnd ? Date.parse(firstEnd) : Number.POSITIVE_INFINITY;
  cacheByGraph.set(graph, { version, fromMs: nowMs, untilMs, rules, roads });
  return roads;
}

function inSharedMemory(text: string): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}

let lastOpened: { id: string; closures: Closures; closureIds: Id[] } | undefined;

/** For use in a task. Each thread works out once which parts of the graph are closed. */
export function openRoads({ id, graph: shared, settings, blocks }: Roads) {
  const graph = openGraph(shared);
  if (lastOpened?.id !== id) {
    const shapes: (Shape & Narrowing & { id: Id })[] = blocks ? JSON.parse(Buffer.from(blocks).toString()) : [];
    const closures = closeRoads(
      graph,
      shapes.map((shape) => ({ ...shape, ...asCordon(shape) })),
    );
    lastOpened = { id, closures, closureIds: shapes.map((shape) => shape.id) };
  }
  return { graph, settings, closures: lastOpened.closures, closureIds: lastOpened.closureIds };
}

/** A line that ends where it began is meant as a cordon, out of which teams may drive. */
function asCordon(shape: Shape & Narrowing): Shape {
  const isRing =
    !shape.isAlong &&
    shape.type === "LineString" &&
    shape.coordinates.length > 3 &&
    String(shape.coordinates[0]) === String(shape.coordinates.at(-1));
  return isRing ? { type: "Polygon", coordinates: [shape.coordinates] } : shape;
}

type Drawn = { graph: SharedGraph; shape: Shape };

const closesAnyRoadOf = computation("closes a road", "drives", ({ graph, shape }: Drawn) =>
  closesAnyRoad(closeRoads(openGraph(graph), [asCordon(shape)])),
);

export const blocksAnyRoad = async ({ roadGraph }: RoadServices, shape: Shape): Promise<boolean> =>
  closesAnyRoadOf({ graph: await roadGraph.get(), shape });

const HEADINGS_DEG = [0, 45, 90, 135, 180, 225, 270, 315];

const choicesOf = computation("closure choices", "questions", ({ graph, shape, level, isAlong }: Drawn & Narrowing) => {
  const closedWith = (narrowing: Narrowing) =>
    closeRoads(openGraph(graph), [{ ...asCordon({ ...shape, isAlong }), isAlong, ...narrowing }]);
  return {
    headingsDeg: HEADINGS_DEG.filter((headingDeg) => closesAnyRoad(closedWith({ level, headingDeg }))),
    hasLevels: closedWith({ level: "upper" }).size < closedWith({ level: "all" }).size,
  };
});

export const closureChoices = async ({ roadGraph }: RoadServices, { geometry, level, isFromFeed }: Drawing) =>
  choicesOf({ graph: await roadGraph.get(), shape: geometry, level, isAlong: isFromFeed });
