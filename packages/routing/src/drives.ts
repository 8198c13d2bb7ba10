import type { Settings } from "@gripboard/contract";
import { groupBy } from "@gripboard/contract";
import type { LonLat } from "@gripboard/temporal";
import { type Closures, closesAnyRoad, NO_CLOSURES, shapesHolding, withoutShapes } from "./closures.ts";
import type { Scene, Trip } from "./cut-off.ts";
import { type Drive, driverTo } from "./fastest.ts";
import type { RoadGraph } from "./graph.ts";
import { type Pace, paceOn } from "./pace.ts";
import { snap } from "./snap.ts";
import type { Spot } from "./stretch.ts";
import { drivesDespite } from "./trapped.ts";
import { shapesAround, wayOut } from "./way-out.ts";

type Origin = { index: number; spots: Spot[] };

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
  const scene = { position: destination, spots: snap(graph, destination, settings.snapDistanceM) };
  if (scene.spots.length === 0) return drives;

  const pace = paceOn(graph, settings);
  const snapped = origins.map((origin, index) => ({ index, spots: snap(graph, origin, settings.snapDistanceM) }));

  // A closure that holds both a team and the scene doesn't stand between them.
  const holding = shapesHolding(closures, scene.spots);
  const sharedBy = ({ spots }: Origin) => shapesAround(closures, spots).filter((shape) => holding.includes(shape));
  for (const party of groupBy(snapped, (origin) => String(sharedBy(origin))).values()) {
    const inForce = withoutShapes(closures, sharedBy(party[0]));
    for (const [{ index }, drive] of drivesOf(graph, inForce, pace, party, scene)) drives[index] = drive;
  }
  return drives;
}

function drivesOf(graph: RoadGraph, closures: Closures, pace: Pace, origins: Origin[], scene: Scene) {
  const trips = origins.map(({ index, spots }) => ({
    index,
    spots,
    starts: wayOut(graph, closures, pace, spots).starts,
  }));
  const ends = scene.spots.map((spot) => ({ ...spot, shortM: 0 }));
  const driveFrom = driverTo(graph, closures, pace, ends);
  const drives = new Map<Origin & Trip, Drive | null>(trips.map((trip) => [trip, driveFrom(trip.starts)]));

  const stopped = trips.filter((trip) => !drives.get(trip) && trip.starts.length > 0);
  if (stopped.length === 0 || !closesAnyRoad(closures)) return drives;
  return new Map([...drives, ...drivesDespite(graph, closures, pace, stopped, scene)]);
}
