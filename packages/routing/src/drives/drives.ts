import { groupBy, type Settings } from "@gripboard/contract";
import type { LonLat } from "@gripboard/temporal";
import { type Closures, closesAnyRoad, NO_CLOSURES, shapesContaining, withoutShapes } from "../closures/closures.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { snap } from "../graph/snap.ts";
import { type SecondsPerMetre, secondsPerMetreOn } from "../graph/travel-time.ts";
import type { EdgePoint } from "../graph/traversal.ts";
import { exitFromClosures, shapesEnclosingTeam } from "../search/closure-exit.ts";
import { type Drive, routerTo } from "../search/router.ts";
import { drivesForBlockedTrips } from "./blocked-trips.ts";
import type { Scene, Trip } from "./cut-off.ts";

type Origin = { index: number; edgePoints: EdgePoint[] };

/**
 * The fastest drive from each origin, or null where either end is too far from a road or no road leads there. Where
 * closures cut the destination off, a drive ends as near to it as it can. It goes against a one-way only where
 * closures leave no other way out or in.
 */
export function drivesTo(
  graph: RoadGraph,
  origins: LonLat[],
  destination: LonLat,
  settings: Settings,
  closures: Closures = NO_CLOSURES,
): (Drive | null)[] {
  const drives: (Drive | null)[] = origins.map(() => null);
  const scene = { position: destination, edgePoints: snap(graph, destination, settings.snapDistanceM) };
  if (scene.edgePoints.length === 0) return drives;

  const secondsPerM = secondsPerMetreOn(graph, settings);
  const snapped = origins.map((origin, index) => ({ index, edgePoints: snap(graph, origin, settings.snapDistanceM) }));

  // A closure that contains both a team and the scene is ignored for that team.
  const containing = shapesContaining(closures, scene.edgePoints);
  const sharedBy = ({ edgePoints }: Origin) =>
    shapesEnclosingTeam(closures, edgePoints).filter((shape) => containing.includes(shape));
  for (const group of groupBy(snapped, (origin) => String(sharedBy(origin))).values()) {
    const inForce = withoutShapes(closures, sharedBy(group[0]));
    for (const [{ index }, drive] of drivesOf(graph, inForce, secondsPerM, group, scene)) drives[index] = drive;
  }
  return drives;
}

function drivesOf(graph: RoadGraph, closures: Closures, secondsPerM: SecondsPerMetre, origins: Origin[], scene: Scene) {
  const trips = origins.map(({ index, edgePoints }) => ({
    index,
    edgePoints,
    starts: exitFromClosures(graph, closures, secondsPerM, edgePoints).starts,
  }));
  const ends = scene.edgePoints.map((edgePoint) => ({ ...edgePoint, shortM: 0 }));
  const driveFrom = routerTo(graph, closures, secondsPerM, ends);
  const drives = new Map<Origin & Trip, Drive | null>(trips.map((trip) => [trip, driveFrom(trip.starts)]));

  const unrouted = trips.filter((trip) => !drives.get(trip) && trip.starts.length > 0);
  if (unrouted.length === 0 || !closesAnyRoad(closures)) return drives;
  return new Map([...drives, ...drivesForBlockedTrips(graph, closures, secondsPerM, unrouted, scene)]);
}
