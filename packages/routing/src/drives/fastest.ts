import type { LonLat, Settings } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import FlatQueue from "flatqueue";
import type { Closures } from "../closures/closures.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { topSpeedMPerS } from "../graph/travel-time.ts";
import { type Drive, type DriveOptions, drivesTo, type PlacedTeam, placeTeam, planDrivesTo } from "./drives.ts";

/** The walking speed of a crew that carries equipment. */
const WALKING_M_PER_S = 1.2;

/** Adds the walk from where the drive ends, so that a drive which stops far short doesn't rank as fast. */
export const secondsIncludingWalk = (seconds: number, shortM: number): number => seconds + shortM / WALKING_M_PER_S;

/** Times are rounded before they are shown and compared, so a team that is this much slower may yet be equal. */
const TIE_SECONDS = 1;

/** The least time in which a team can come from so far away. Both ends may lie beside the road. */
export const leastSecondsOver = (metres: number, settings: Settings): number =>
  Math.max(0, (metres - 2 * settings.snapDistanceM) / topSpeedMPerS(settings) - TIE_SECONDS);

/** `waitSeconds` has, for each origin, the time before it drives off. */
export type Race = DriveOptions & { count: number; waitSeconds: number[] };

/**
 * As `drivesTo`, but only the fastest are sure to get a drive. Teams are taken in order of the least time that they can
 * need, until that is more than enough others do need. The least time is first that of a straight line, and then that
 * of the hierarchy, which only holds for a lawful drive. So a team that closures cut off is passed over once enough
 * others have been found that nothing cuts off.
 */
export function fastestDrivesTo(
  graph: RoadGraph,
  origins: LonLat[],
  destination: LonLat,
  settings: Settings,
  closures: Closures,
  { count, waitSeconds, ...options }: Race,
): (Drive | null)[] {
  if (origins.length <= count) return drivesTo(graph, origins, destination, settings, closures, options);
  const drives: (Drive | null)[] = origins.map(() => null);
  const plan = planDrivesTo(graph, destination, settings, closures, options);
  if (!plan.isNearRoad) return drives;

  const runners = origins.map((position, index) => {
    const waitS = waitSeconds[index] ?? 0;
    return { index, position, waitS, leastS: waitS + leastSecondsOver(distanceM(position, destination), settings) };
  });
  type Runner = (typeof runners)[number];
  const placed = new Map<Runner, PlacedTeam>();
  function place(runner: Runner): PlacedTeam {
    const team = placed.get(runner) ?? placeTeam(graph, settings, runner.position, options.motions?.[runner.index]);
    placed.set(runner, team);
    return team;
  }

  const totalsS: number[] = [];
  const slowestWantedS = () => totalsS[count - 1] ?? Infinity;
  function route(some: Runner[], limitS?: number): void {
    const found = plan.drivesFrom(some.map(place), limitS);
    for (const [row, { index, waitS }] of some.entries()) {
      const drive = found[row] ?? null;
      drives[index] = drive;
      if (drive) totalsS.push(waitS + secondsIncludingWalk(drive.seconds, drive.shortM));
    }
    totalsS.sort((a, b) => a - b);
  }

  const queue = new FlatQueue<Runner>();
  for (const runner of runners) queue.push(runner, runner.leastS);
  const unrouted = new Set(runners);
  while ((queue.peekValue() ?? Infinity) <= slowestWantedS()) {
    const runner = queue.pop();
    if (!runner) return drives;
    if (!placed.has(runner)) {
      queue.push(runner, Math.max(runner.leastS, runner.waitS + plan.leastSecondsFrom(place(runner)) - TIE_SECONDS));
      continue;
    }
    route([runner], slowestWantedS() + TIE_SECONDS - runner.waitS);
    unrouted.delete(runner);
    if (!drives[runner.index]?.isBlocked) continue;

    // Finding where a blocked drive ends is slow, but no slower for many teams at once.
    const rest = [...unrouted].sort((a, b) => a.leastS - b.leastS);
    route(rest.splice(0, count));
    route(rest.filter(({ leastS }) => leastS <= slowestWantedS()));
    break;
  }
  return drives;
}
