import { type Closures, isOpenAt, NO_CLOSURES } from "../closures/closures.ts";
import type { RoadGraph } from "../graph/graph.ts";
import type { Costs } from "../graph/travel-time.ts";
import { type RoadDrive, type RouteEnd, routerTo } from "../search/router.ts";
import { UpstreamSearch } from "../search/upstream-search.ts";
import type { Scene } from "./approaches.ts";
import { approachesTo } from "./approaches.ts";
import { distanceFromOwnEdgeM, drivesTowards, EQUALLY_NEAR_M, type Trip } from "./cut-off.ts";
import { mainNetworkAround } from "./main-network.ts";
import { wrongWayRouter } from "./wrong-way.ts";

/** If a lawful drive ends this near to the scene, the crew walks rather than drive against a one-way. */
const SHORT_WALK_M = 100;

/**
 * Drives for teams with no lawful route to the scene. They go against one-ways where closures leave no other way, and
 * otherwise end as near to the scene as they can.
 */
export function drivesForBlockedTrips<T extends Trip>(
  graph: RoadGraph,
  closures: Closures,
  costs: Costs,
  trips: T[],
  scene: Scene,
): Map<T, RoadDrive | null> {
  const withoutClosures = new UpstreamSearch(graph, NO_CLOSURES, scene.edgePoints);
  const blockedTrips = trips.filter(({ edgePoints }) =>
    edgePoints.some((edgePoint) => withoutClosures.includes(edgePoint)),
  );
  if (blockedTrips.length === 0) return new Map();

  const mainNetwork = mainNetworkAround(graph, closures, scene, withoutClosures);
  const { routeOutFrom, routeInTo } = wrongWayRouter(graph, closures, costs);

  function endsAtScene(): RouteEnd[] {
    const open = scene.edgePoints.filter((edgePoint) => isOpenAt(closures, edgePoint));
    if (open.some(mainNetwork.reaches)) return open.map((edgePoint) => ({ ...edgePoint, shortM: 0 }));
    return mainNetwork.nearestM(SHORT_WALK_M) < SHORT_WALK_M ? [] : routeInTo(open, mainNetwork.reaches);
  }

  function nearestApproaches() {
    const furthestM = Math.max(...blockedTrips.map((trip) => distanceFromOwnEdgeM(graph, closures, trip, scene)));
    return [...approachesTo(graph, closures, scene, mainNetwork.nearestM(furthestM) + EQUALLY_NEAR_M)];
  }

  const ends = endsAtScene();
  const goals = ends.length > 0 ? ends : nearestApproaches();
  const toGoals = new UpstreamSearch(graph, closures, goals);
  const canContinue = toGoals.includes.bind(toGoals);
  const withExits = blockedTrips.map((trip) => {
    const exits = trip.starts.some(canContinue) ? [] : routeOutFrom(trip.starts, canContinue, goals);
    return { trip, edgePoints: trip.edgePoints, starts: exits.length > 0 ? exits : trip.starts };
  });

  const driveFrom = routerTo(graph, closures, costs, ends);
  const drives = new Map(withExits.map(({ trip, starts }) => [trip, driveFrom(starts)]));
  const unrouted = withExits.filter(({ trip }) => !drives.get(trip));
  if (unrouted.length === 0) return drives;
  const towards = drivesTowards(graph, closures, costs, unrouted, scene, withoutClosures);
  for (const [{ trip }, drive] of towards) drives.set(trip, drive);
  return drives;
}
