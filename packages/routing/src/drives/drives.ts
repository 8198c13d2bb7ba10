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
import { exitsOf, opposite } from "../graph/network.ts";
import { type Costs, costsOn, travelSeconds } from "../graph/travel-time.ts";
import { type EdgePoint, linksTo } from "../graph/traversal.ts";
import { firstArcsOf } from "../search/backward-search.ts";
import { exitFromClosures, shapesEnclosingTeam } from "../search/closure-exit.ts";
import type { RouteStart } from "../search/forward-search.ts";
import { departuresFrom, type RoadDrive, type Router, routerTo } from "../search/router.ts";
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

/** A blocked drive has no lawful way to the scene, so it ends short or goes against a one-way. */
type FoundDrive = RoadDrive & { isBlocked: boolean };

/** `shortReason` is null when `shortM` is 0. */
export type Drive = FoundDrive & { shortReason: ShortReason | null };

/** `wayOut` is for a team that has had to back out of its street. */
type Origin = { index: number; edgePoints: StartPoint[]; wayOut?: RouteStart[] };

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
  { motions = [], ...options }: DriveOptions = {},
): (Drive | null)[] {
  const teams = origins.map((position, index) => placeTeam(graph, settings, position, motions[index]));
  return planDrivesTo(graph, destination, settings, closures, options).drivesFrom(teams);
}

export type PlacedTeam = { position: LonLat; motion?: Motion | null; edgePoints: StartPoint[] };

export const placeTeam = (
  graph: RoadGraph,
  settings: Settings,
  position: LonLat,
  motion?: Motion | null,
): PlacedTeam => ({
  position,
  motion,
  edgePoints: startsAt(graph, position, settings, motion),
});

/** As `drivesTo`, for teams that are asked about a few at a time. The search goes on where it was. */
export function planDrivesTo(
  graph: RoadGraph,
  destination: LonLat,
  settings: Settings,
  closures: Closures,
  { size, isUrgent, street }: Omit<DriveOptions, "motions">,
) {
  const costs = costsOn(graph, settings, isUrgent);
  const inForce = withSizeLimits(graph, closures, size);
  const isOffNetwork = (points: EdgePoint[]) =>
    points.length > 0 && points.every(({ edge }) => !at(graph.isConnected, edge));

  function routerAt(stops: Projection[]) {
    const scene = { position: destination, edgePoints: stops };
    const offsetM = stops[0]?.offsetM ?? 0;
    const reasonOf = shortReasons(graph, closures, inForce, scene);
    const routeGroups = groupRouter(graph, inForce, costs, scene);
    return (drives: (Drive | null)[], origins: Origin[], limitS = Infinity): void => {
      for (const [{ index, edgePoints }, drive] of stops.length > 0 ? routeGroups(origins, limitS) : []) {
        if (drive?.shortM) drives[index] = { ...drive, shortReason: reasonOf(edgePoints) };
        else if (drive && offsetM > AT_SCENE_M) drives[index] = { ...drive, shortM: offsetM, shortReason: "no-road" };
        else if (drive) drives[index] = { ...drive, shortReason: null };
      }
    };
  }

  const stops = stopsAt(graph, destination, settings, street);
  const isReachable = (point: EdgePoint) => canBeReached(graph, point);
  const reachableStops = isOffNetwork(stops) ? stopsAt(graph, destination, settings, street, isReachable) : stops;
  // A team and a scene can share a small island, a closed yard or a dead end.
  const routeOffNetwork = isOffNetwork(stops) ? routerAt(stops) : undefined;
  const route = routerAt(reachableStops);

  /** How a team gets onto the network. */
  function wayOnto({ position, motion, edgePoints }: PlacedTeam): Omit<Origin, "index"> {
    const isLeavable = (point: EdgePoint) => canBeLeft(graph, point);
    if (!isOffNetwork(edgePoints) || edgePoints.some(isLeavable)) return { edgePoints };
    const wayOut = backOut(graph, inForce, costs, edgePoints);
    if (wayOut.length > 0) return { edgePoints: wayOut, wayOut };
    return { edgePoints: startsAt(graph, position, settings, motion, isLeavable) };
  }

  /** With a limit, only the lawful drives within it are given. */
  function drivesFrom(teams: PlacedTeam[], limitS = Infinity): (Drive | null)[] {
    const drives: (Drive | null)[] = teams.map(() => null);
    routeOffNetwork?.(
      drives,
      teams.flatMap(({ edgePoints }, index) => (isOffNetwork(edgePoints) ? { index, edgePoints } : [])),
    );
    route(
      drives,
      teams.flatMap((team, index) => (drives[index] ? [] : { index, ...wayOnto(team) })),
      limitS,
    );
    return drives;
  }

  const lastLinks = reachableStops.flatMap((stop) => linksTo(graph, stop));
  const shapesAtScene = shapesContaining(inForce, reachableStops);
  const lastJunctions = lastLinks.map(({ junction }) => junction);
  const leastToScene = costs.leastSeconds(
    "to",
    lastLinks.flatMap((link) =>
      [...exitsOf(graph, link.junction)].map((exit) => ({ arc: opposite(exit), seconds: travelSeconds(costs, link) })),
    ),
  );

  /** No drive that keeps to the rules all the way to the scene is faster than this. */
  function leastSecondsFrom(team: PlacedTeam): number {
    if (lastLinks.length === 0 || (routeOffNetwork && isOffNetwork(team.edgePoints))) return 0;
    const { edgePoints, wayOut } = wayOnto(team);
    if (shapesContaining(inForce, edgePoints).some((shape) => shapesAtScene.includes(shape))) return 0;
    const starts = wayOut ?? exitFromClosures(graph, inForce, costs, edgePoints).starts;
    if (starts.some(({ edge }) => reachableStops.some((stop) => stop.edge === edge))) return 0;
    const firstArcs = departuresFrom(graph, inForce, costs, starts).flatMap((departure) =>
      firstArcsOf(graph, inForce, costs, departure),
    );
    if (firstArcs.length === 0) return 0;
    if (firstArcs.some(({ arc }) => lastJunctions.includes(at(graph.arcs.head, opposite(arc))))) return 0;
    return Math.min(...firstArcs.map(({ arc, seconds }) => seconds + leastToScene.of(arc)));
  }

  return { drivesFrom, leastSecondsFrom, isNearRoad: stops.length > 0 };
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

/** A closure that contains both a team and the scene is ignored for that team. */
function groupRouter(graph: RoadGraph, closures: Closures, costs: Costs, scene: Scene) {
  const containing = shapesContaining(closures, scene.edgePoints);
  const sharedBy = ({ edgePoints }: Origin) =>
    containing.length > 0
      ? shapesEnclosingTeam(closures, edgePoints).filter((shape) => containing.includes(shape))
      : [];
  const ends = scene.edgePoints.map(({ edge, alongM }) => ({ edge, alongM, shortM: 0 }));
  const routers = new Map<string, Router>();

  return function* (origins: Origin[], limitS: number): Iterable<[Origin, FoundDrive | null]> {
    for (const [key, group] of groupBy(origins, (origin) => String(sharedBy(origin)))) {
      const inForce = withoutShapes(closures, sharedBy(group[0]));
      const driveFrom = routers.get(key) ?? routerTo(graph, inForce, costs, ends, group.length);
      routers.set(key, driveFrom);
      const blocked: (Origin & Trip)[] = [];
      for (const origin of group) {
        const starts = origin.wayOut ?? exitFromClosures(graph, inForce, costs, origin.edgePoints).starts;
        const drive = driveFrom(starts, limitS);
        if (drive) yield [origin, { ...drive, isBlocked: false }];
        else if (limitS === Infinity && starts.length > 0 && closesAnyRoad(inForce))
          blocked.push({ ...origin, starts });
      }
      if (blocked.length === 0) continue;
      for (const [trip, drive] of drivesForBlockedTrips(graph, inForce, costs, blocked, scene))
        yield [trip, drive && { ...drive, isBlocked: true }];
    }
  };
}
