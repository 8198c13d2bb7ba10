import { approachesTo } from "./approaches.ts";
import { type Closures, isOpenAt, NO_CLOSURES } from "./closures.ts";
import { drivesTowards, EQUALLY_NEAR_M, ownDistanceM, type Scene, type Trip } from "./cut-off.ts";
import { type Drive, driverTo, type End } from "./fastest.ts";
import type { RoadGraph } from "./graph.ts";
import { outsideOf } from "./outside.ts";
import type { Pace } from "./pace.ts";
import { Upstream } from "./upstream.ts";
import { wrongWays } from "./wrong-way.ts";

/** A walk this short is no reason to come at a scene against the traffic. */
const SHORT_WALK_M = 100;

/** For teams with no lawful way to the scene: against one-ways where closures leave no other way, else towards it. */
export function drivesDespite<T extends Trip>(
  graph: RoadGraph,
  closures: Closures,
  pace: Pace,
  trips: T[],
  scene: Scene,
): Map<T, Drive | null> {
  const unhindered = new Upstream(graph, NO_CLOSURES, scene.spots);
  const hindered = trips.filter(({ spots }) => spots.some((spot) => unhindered.includes(spot)));
  if (hindered.length === 0) return new Map();

  const outside = outsideOf(graph, closures, scene, unhindered);
  const { outFrom, inTo } = wrongWays(graph, closures, pace);

  function endsAtScene(): End[] {
    const open = scene.spots.filter((spot) => isOpenAt(closures, spot));
    if (open.some(outside.reaches)) return open.map((spot) => ({ ...spot, shortM: 0 }));
    return outside.nearestM(SHORT_WALK_M) < SHORT_WALK_M ? [] : inTo(open, outside.reaches);
  }

  function nearestApproaches() {
    const furthestM = Math.max(...hindered.map((trip) => ownDistanceM(graph, closures, trip, scene)));
    return [...approachesTo(graph, closures, scene.position, outside.nearestM(furthestM) + EQUALLY_NEAR_M)];
  }

  const ends = endsAtScene();
  const goals = ends.length > 0 ? ends : nearestApproaches();
  const toGoals = new Upstream(graph, closures, goals);
  const canGoOn = toGoals.includes.bind(toGoals);
  const freed = hindered.map((trip) => {
    const exits = trip.starts.some(canGoOn) ? [] : outFrom(trip.starts, canGoOn, goals);
    return { trip, spots: trip.spots, starts: exits.length > 0 ? exits : trip.starts };
  });

  const driveFrom = driverTo(graph, closures, pace, ends);
  const drives = new Map(freed.map(({ trip, starts }) => [trip, driveFrom(starts)]));
  const stopped = freed.filter(({ trip }) => !drives.get(trip));
  if (stopped.length === 0) return drives;
  const towards = drivesTowards(graph, closures, pace, stopped, scene, unhindered);
  for (const [{ trip }, drive] of towards) drives.set(trip, drive);
  return drives;
}
