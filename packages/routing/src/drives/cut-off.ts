import { groupBy } from "@gripboard/contract";
import { boundariesOf, type Closures, openPartsOf, shapesContaining } from "../closures/closures.ts";
import { totalM } from "../geometry/spans.ts";
import { at } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import type { Costs } from "../graph/travel-time.ts";
import type { EdgePoint } from "../graph/traversal.ts";
import type { RouteStart } from "../search/forward-search.ts";
import { type RoadDrive, routerTo } from "../search/router.ts";
import { UpstreamSearch } from "../search/upstream-search.ts";
import type { Scene } from "./approaches.ts";
import { approachesTo, approachOnOwnEdge } from "./approaches.ts";

/** A drive that ends this near to the scene is always offered, because the crew can walk the rest. */
const MAX_WALK_M = 1000;
/**
 * End points whose distances to the scene differ by less than this count as equally near, and the faster drive wins.
 */
export const EQUALLY_NEAR_M = 25;
/**
 * The side of a closure with at least this share of the roads is the main network, and the other side is shut in. It is
 * just under half, so that neither side of an even split counts as shut in.
 */
const MAIN_NETWORK_SHARE = 0.45;

/** Of a larger map only this much is measured, which is the road of a large city. */
const MAX_MEASURED_M = 2_000_000;

/** How much road must lead to a point for it to be on the main network. */
export const mainNetworkMinM = (withoutClosures: UpstreamSearch, closedM: number): number =>
  (withoutClosures.lengthUpTo(MAX_MEASURED_M + closedM) - closedM) * MAIN_NETWORK_SHARE;

/** A team's snapped position, and the points on open road from which its drive can start. */
export type Trip = { edgePoints: EdgePoint[]; starts: RouteStart[] };

/**
 * For teams that can't reach the scene, the drive to the nearest point that they can reach. A team that is itself shut
 * in gets none.
 */
export function drivesTowards<T extends Trip>(
  graph: RoadGraph,
  closures: Closures,
  costs: Costs,
  blockedTrips: T[],
  scene: Scene,
  withoutClosures: UpstreamSearch,
): Map<T, RoadDrive | null> {
  const nearestM = nearestWithin(graph, closures, blockedTrips, scene, MAX_WALK_M);

  const distant = blockedTrips.filter((trip) => !nearestM.has(trip));
  if (distant.length > 0) {
    const toBoundaries = new UpstreamSearch(graph, closures, boundariesAround(closures, scene));
    const atBoundary = distant.filter(({ starts }) => starts.some((start) => toBoundaries.includes(start)));
    for (const [trip, metres] of nearestWithin(graph, closures, atBoundary, scene, Infinity))
      nearestM.set(trip, metres);

    const elsewhere = distant.filter((trip) => !nearestM.has(trip));
    const limitM = elsewhere.length > 0 ? mainNetworkDistanceM(graph, closures, elsewhere, scene, withoutClosures) : 0;
    for (const [trip, metres] of nearestWithin(graph, closures, elsewhere, scene, limitM)) nearestM.set(trip, metres);
  }

  const drives = new Map<T, RoadDrive | null>();
  for (const [metres, group] of groupBy([...nearestM], ([, metres]) => metres)) {
    const limitM = metres + EQUALLY_NEAR_M;
    const own = group.map(([{ starts }]) => approachOnOwnEdge(graph, closures, starts, scene.position));
    const ends = [...approachesTo(graph, closures, scene, limitM), ...own]
      .filter(({ offsetM }) => offsetM <= limitM)
      .map(({ edge, alongM, offsetM }) => ({ edge, alongM, shortM: offsetM }));
    const driveFrom = routerTo(graph, closures, costs, ends);
    for (const [trip] of group) drives.set(trip, driveFrom(trip.starts));
  }
  return drives;
}

/**
 * The distance from the scene to the nearest point that each team can drive to, for the teams that get within the
 * limit.
 */
function nearestWithin<T extends Trip>(graph: RoadGraph, closures: Closures, trips: T[], scene: Scene, limitM: number) {
  const nearestM = new Map<T, number>();
  let pending = trips.map((trip) => ({ trip, ownM: distanceFromOwnEdgeM(graph, closures, trip, scene) }));
  for (const { trip, ownM } of pending) if (ownM <= limitM) nearestM.set(trip, ownM);

  const upstream = new UpstreamSearch(graph, closures);
  const furthestM = Math.min(limitM, Math.max(...pending.map(({ ownM }) => ownM)));
  for (const approach of approachesTo(graph, closures, scene, furthestM)) {
    upstream.add(approach);
    pending = pending.filter(({ trip, ownM }) => {
      if (ownM < approach.offsetM) return false;
      const arrives = trip.starts.some((start) => upstream.includes(start));
      if (arrives) nearestM.set(trip, approach.offsetM);
      return !arrives;
    });
    if (pending.length === 0) break;
  }
  return nearestM;
}

/** How near to the scene a vehicle on the main network can get. A team that gets as near is not shut in. */
function mainNetworkDistanceM(
  graph: RoadGraph,
  closures: Closures,
  trips: Trip[],
  scene: Scene,
  withoutClosures: UpstreamSearch,
) {
  const minM = mainNetworkMinM(withoutClosures, closedLengthM(graph, closures));
  const furthestM = Math.max(...trips.map((trip) => distanceFromOwnEdgeM(graph, closures, trip, scene)));
  const upstream = new UpstreamSearch(graph, closures);
  let besideClosuresM = 0;
  for (const approach of approachesTo(graph, closures, scene, furthestM)) {
    upstream.add(approach);
    if (closures.has(approach.edge)) besideClosuresM += approach.partM;
    if (upstream.lengthUpTo(minM) + besideClosuresM >= minM) return approach.offsetM + EQUALLY_NEAR_M;
  }
  return furthestM;
}

export function distanceFromOwnEdgeM(graph: RoadGraph, closures: Closures, { starts }: Trip, scene: Scene): number {
  return approachOnOwnEdge(graph, closures, starts, scene.position).offsetM;
}

function boundariesAround(closures: Closures, scene: Scene): EdgePoint[] {
  const containing = shapesContaining(closures, scene.edgePoints);
  return [...closures].flatMap(([edge, closedSpans]) =>
    closedSpans
      .filter(({ shape }) => containing.includes(shape))
      .flatMap((closedSpan) => boundariesOf(closures, edge, closedSpan)),
  );
}

function closedLengthM(graph: RoadGraph, closures: Closures): number {
  return [...closures.keys()]
    .filter((edge) => at(graph.isConnected, edge))
    .reduce((sum, edge) => sum + at(graph.edges.lengthM, edge) - totalM(openPartsOf(graph, closures, edge)), 0);
}
