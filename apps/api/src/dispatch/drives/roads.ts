import type { Instant } from "@gripboard/contract";
import {
  BLOCKED_ROAD,
  type DriveCost,
  instantAt,
  type LonLat,
  type Point,
  type Settings,
  type Shape,
} from "@gripboard/contract";
import { type Closures, closeRoads, closesAnyRoad, type Drive, drivesTo, type RoadGraph } from "@gripboard/routing";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

/** The roads as they can be driven at this moment. */
export type Roads = { graph: RoadGraph; settings: Settings; closures?: Closures };

/** `rules` is the text of the speeds and closures, which hold from `fromMs` until the first closure lapses. */
type Cached = { version: string; fromMs: number; untilMs: number; rules: string; roads: Roads };

const cacheByGraph = new WeakMap<RoadGraph, Cached>();

const VERSION_SQL = `select seq || ' ' || recorded_at as version from journal
  where entity in ('drawing', 'settings') order by seq desc limit 1`;

const ROUTING_RULES_SQL = `with closures as (
    select id, geometry, ends_at from drawings
    where type = '${BLOCKED_ROAD}' and removed_at is null and (ends_at is null or ends_at > :now)
  )
  select (select min(ends_at) from closures) as first_end, json_build_object(
    'settings', json_build_object('speedsKmPerH', speeds_km_per_h, 'snapDistanceM', snap_distance_m),
    'blocks', array(select st_asgeojson(geometry)::json from closures order by id)
  )::text as rules from settings`;

/** Returns the same object while the map, the speeds and the closures are unchanged, so that it can be a cache key. */
export async function currentRoads({ db, clock, roadGraph }: RoadServices): Promise<Roads> {
  const nowMs = clock();
  const [graph, [last]] = await Promise.all([roadGraph.get(), preparedRowsOf<{ version: string }>(db, VERSION_SQL)]);
  const version = last?.version ?? "";
  const known = cacheByGraph.get(graph);
  if (known?.version === version && known.fromMs <= nowMs && nowMs < known.untilMs) return known.roads;

  const [row] = await preparedRowsOf<{ rules: string; firstEnd: Instant | null }>(db, ROUTING_RULES_SQL, {
    now: instantAt(nowMs),
  });
  const { rules, firstEnd } = found(row, "settings");
  const cached = cacheByGraph.get(graph);
  const roads = cached?.rules === rules ? cached.roads : roadsUnder(rules, graph);
  const untilMs = firstEnd ? Date.parse(firstEnd) : Number.POSITIVE_INFINITY;
  cacheByGraph.set(graph, { version, fromMs: nowMs, untilMs, rules, roads });
  return roads;
}

function roadsUnder(rules: string, graph: RoadGraph): Roads {
  const { settings, blocks }: { settings: Settings; blocks: Shape[] } = JSON.parse(rules);
  return { graph, settings, closures: blocks.length > 0 ? closeRoads(graph, blocks.map(asCordon)) : undefined };
}

/** A line that ends where it began is meant as a cordon, out of which teams may drive. */
function asCordon(shape: Shape): Shape {
  const isRing =
    shape.type === "LineString" &&
    shape.coordinates.length > 3 &&
    String(shape.coordinates[0]) === String(shape.coordinates.at(-1));
  return isRing ? { type: "Polygon", coordinates: [shape.coordinates] } : shape;
}

export const blocksAnyRoad = async ({ roadGraph }: RoadServices, shape: Shape): Promise<boolean> =>
  closesAnyRoad(closeRoads(await roadGraph.get(), [asCordon(shape)]));

/** Finds the drives from all origins in one search. The drive of an unknown origin is null. */
export function drive({ graph, settings, closures }: Roads, origins: (Point | null | undefined)[], to: LonLat) {
  const known = origins.flatMap((origin) => (origin ? [origin.coordinates] : []));
  const drives = drivesTo(graph, known, to, settings, closures).values();
  return origins.map((origin): Drive | null => (origin && drives.next().value) ?? null);
}

export const roundToTenths = (value: number): number => Math.round(value * 10) / 10;

/** `waitSeconds` passes before the team drives off. */
export const costOf = (result: Drive | null | undefined, waitSeconds = 0): DriveCost => ({
  seconds: result ? roundToTenths(result.seconds + waitSeconds) : null,
  metres: result ? roundToTenths(result.metres) : null,
  shortMetres: Math.round(result?.shortM ?? 0),
});

type Ranked = { seconds: number | null; shortMetres: number; straightLineMetres: number | null };

/** The walking speed of a crew that carries equipment. */
const WALKING_M_PER_S = 1.2;

/** Adds the walk from where a closure ends the drive, so that a drive which stops far short doesn't rank as fast. */
export const secondsIncludingWalk = ({ seconds, shortMetres }: Omit<DriveCost, "metres">) =>
  seconds === null ? null : seconds + shortMetres / WALKING_M_PER_S;

const nullsLast = (a: number | null, b: number | null) => (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE);

/** Sorts by travel time. Entries without a route come last, ordered by straight-line distance. */
export const fastestFirst = (a: Ranked, b: Ranked): number =>
  nullsLast(secondsIncludingWalk(a), secondsIncludingWalk(b)) || nullsLast(a.straightLineMetres, b.straightLineMetres);
