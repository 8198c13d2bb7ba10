import type { ShortReason } from "@gripboard/contract";
import { groupBy, type Settings } from "@gripboard/contract";
import type { LonLat } from "@gripboard/temporal";
import { type Closures, closesAnyRoad, NO_CLOSURES, shapesContaining, withoutShapes } from "../closures/closures.ts";
import type { VehicleSize } from "../closures/size-limits.ts";
import { withSizeLimits } from "../closures/size-limits.ts";
import { at } from "../graph/column.ts";
import { isFencedOff } from "../graph/edge-kinds.ts";
import type { Projection } from "../graph/edge-segments.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { type Costs, costsOn } from "../graph/travel-time.ts";
import type { EdgePoint } from "../graph/traversal.ts";
import { exitFromClosures, shapesEnclosingTeam } from "../search/closure-exit.ts";
import type { RouteStart } from "../search/forward-search.ts";
import { type RoadDrive, routerTo } from "../search/router.ts";
import { UpstreamSearch } from "../search/upstream-search.ts";
import type { Scene } from "./approaches.ts";
import { drivesForBlockedTrips } from "./blocked-trips.ts";
import type { Trip } from "./cut-off.ts";
import type { Motion, StartPoint } from "./stops.ts";
import { canBeLeft, canBeReached, startsAt, stopsAt } from "./stops.ts";
import { wrongWayRouter } from "./wrong-way.ts";

/** What tells one drive from another between the same points. `motions` has one for each origin that is moving. */
export type DriveOptions = {
  size?: VehicleSize;
  isUrgent?: boolean;
  street?: string | null;
  motions?: (Motion | null)[];
};

/** `shortReason` is null when `shortM` is 0. */
export type Drive = RoadDrive & { shortReason: ShortReason | null };

type Origin = { index: number; edgePoints: StartPoint[] };

/** A scene this near to where a crew stops counts as reached. */
const AT_SCENE_M = 50;

/**
 * The fastest drive from each origin, or null where either end is too far from a road or no road leads there. Where
 * closures or its size keep a team from the destination, its drive ends as near as it can. It goes against a one-way
 * only where there is no other way out or in.
 */
export function drivesTo(
  graph: RoadGraph,
  origins: LonLat[],
  destination: LonLat,
  settings: Settings,
  closures: Closures = NO_CLOSURES,
  { size, isUrgent, street, motions = [] }: DriveOptions = {},
): (Drive | null)[] {
  const drives: (Drive | null)[] = origins.map(() => null);
  const costs = costsOn(graph, settings, isUrgent);
  const inForce = withSizeLimits(graph, closures, size);
  const isOffNetwork = (points: EdgePoint[]) =>
    points.length > 0 && points.every(({ edge }) => !at(graph.isConnected, edge));

  function route(teams: Origin[], stops: Projection[], startsOf?: StartsOf): void {
    const scene = { position: destination, edgePoints: stops };
    const offsetM = stops[0]?.offsetM ?? 0;
    const reasonOf = shortReasons(graph, closures, inForce, scene);
    for (const [{ index, edgePoints }, drive] of stops.length > 0
      ? routeGroups(graph, inForce, costs, teams, scene, startsOf)
      : []) {
      if (drive?.shortM) drives[index] = { ...drive, shortReason: reasonOf(edgePoints) };
      else if (drive && offsetM > AT_SCENE_M) drives[index] = { ...drive, shortM: offsetM, shortReason: "no-road" };
      else if (drive) drives[index] = { ...drive, shortReason: null };
    }
  }

  const stops = stopsAt(graph, destination, settings, street);
  const teams = origins.map((origin, index) => ({
    index,
    origin,
    edgePoints: startsAt(graph, origin, settings, motions[index]),
  }));
  // A team and a scene can share a small island, a closed yard or a dead end.
  if (isOffNetwork(stops))
    route(
      teams.filter(({ edgePoints }) => isOffNetwork(edgePoints)),
      stops,
    );

  const waysOut = new Map<number, RouteStart[]>();
  const others = teams.flatMap(({ index, origin, edgePoints }): Origin[] => {
    if (drives[index]) return [];
    if (!isOffNetwork(edgePoints) || edgePoints.some((point) => canBeLeft(graph, point)))
      return [{ index, edgePoints }];
    const backingOut = backOut(graph, inForce, costs, edgePoints);
    if (backingOut.length > 0) waysOut.set(index, backingOut);
    const onNetwork = () => startsAt(graph, origin, settings, motions[index], (point) => canBeLeft(graph, point));
    return [{ index, edgePoints: backingOut.length > 0 ? backingOut : onNetwork() }];
  });
  const isReachable = (point: EdgePoint) => canBeReached(graph, point);
  const reachableStops = isOffNetwork(stops) ? stopsAt(graph, destination, settings, street, isReachable) : stops;
  route(others, reachableStops, ({ index }) => waysOut.get(index));
  return drives;
}

/** A team in a one-way street that leads nowhere backs out of it. On a motorway that is cut off, it can't. */
function backOut(graph: RoadGraph, closures: Closures, costs: Costs, edgePoints: EdgePoint[]): RouteStart[] {
  const starts = edgePoints
    .filter((point) => !isFencedOff(graph, point.edge) && canBeReached(graph, point))
    .map(({ edge, alongM }) => ({ edge, alongM, seconds: 0, lastLeg: null }));
  return starts.length > 0
    ? wrongWayRouter(graph, closures, costs).routeOutFrom(starts, (point) => canBeLeft(graph, point), [])
    : [];
}

/** Gives a function that tells whether closures alone would stop a team, or else its size does. */
function shortReasons(graph: RoadGraph, closures: Closures, inForce: Closures, scene: Scene) {
  let upstream: UpstreamSearch | undefined;
  return (edgePoints: EdgePoint[]): ShortReason => {
    if (inForce === closures || !closesAnyRoad(closures)) return inForce === closures ? "closure" : "vehicle-size";
    upstream ??= new UpstreamSearch(graph, closures, scene.edgePoints);
    return edgePoints.some((point) => upstream?.includes(point)) ? "vehicle-size" : "closure";
  };
}

type StartsOf = (origin: Origin) => RouteStart[] | undefined;

/** A closure that contains both a team and the scene is ignored for that team. */
function* routeGroups(
  graph: RoadGraph,
  closures: Closures,
  costs: Costs,
  origins: Origin[],
  scene: Scene,
  startsOf?: StartsOf,
) {
  const containing = shapesContaining(closures, scene.edgePoints);
  const sharedBy = ({ edgePoints }: Origin) =>
    shapesEnclosingTeam(closures, edgePoints).filter((shape) => containing.includes(shape));
  for (const group of groupBy(origins, (origin) => String(sharedBy(origin))).values()) {
    const inForce = withoutShapes(closures, sharedBy(group[0]));
    const trips = group.map((origin) => ({
      ...origin,
      starts: startsOf?.(origin) ?? exitFromClosures(graph, inForce, costs, origin.edgePoints).starts,
    }));
    yield* drivesOf(graph, inForce, costs, trips, scene);
  }
}

function drivesOf<T extends Trip>(graph: RoadGraph, closures: Closures, costs: Costs, trips: T[], scene: Scene) {
  const ends = scene.edgePoints.map(({ edge, alongM }) => ({ edge, alongM, shortM: 0 }));
  const driveFrom = routerTo(graph, closures, costs, ends);
  const drives = new Map<T, RoadDrive | null>(trips.map((trip) => [trip, driveFrom(trip.starts)]));

  const unrouted = trips.filter((trip) => !drives.get(trip) && trip.starts.length > 0);
  if (unrouted.length === 0 || !closesAnyRoad(closures)) return drives;
  return new Map([...drives, ...drivesForBlockedTrips(graph, closures, costs, unrouted, scene)]);
}
