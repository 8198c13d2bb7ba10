import { groupBy } from "@gripboard/contract";
import type { LonLat } from "@gripboard/temporal";
import { approachesTo, ownApproach } from "./approaches.ts";
import { type Closures, gatesOf, openPartsOf, shapesHolding } from "./closures.ts";
import { at } from "./column.ts";
import { type Drive, driverTo } from "./fastest.ts";
import type { RoadGraph } from "./graph.ts";
import type { Pace } from "./pace.ts";
import { totalM } from "./spans.ts";
import type { Spot } from "./stretch.ts";
import type { Start } from "./sweep.ts";
import { Upstream } from "./upstream.ts";

/** A crew can walk the rest, whichever of the two is shut in. */
const WALK_M = 1000;
/** Not worth a longer drive. */
export const EQUALLY_NEAR_M = 25;
/** The smaller side of a closure is the one that is shut in. Just under half, so that an even split has no such side. */
export const OUTSIDE_SHARE = 0.45;

export type Scene = { position: LonLat; spots: Spot[] };

/** Where a team stands, and where it can be on open road. */
export type Trip = { spots: Spot[]; starts: Start[] };

/** For teams that can't reach the scene: the drive to the nearest point, unless it is the team that is shut in. */
export function drivesTowards<T extends Trip>(
  graph: RoadGraph,
  closures: Closures,
  pace: Pace,
  hindered: T[],
  scene: Scene,
  unhindered: Upstream,
): Map<T, Drive | null> {
  const nearestM = nearestWithin(graph, closures, hindered, scene, WALK_M);

  const distant = hindered.filter((trip) => !nearestM.has(trip));
  if (distant.length > 0) {
    const toGates = new Upstream(graph, closures, gatesAround(closures, scene));
    const atGate = distant.filter(({ starts }) => starts.some((start) => toGates.includes(start)));
    for (const [trip, metres] of nearestWithin(graph, closures, atGate, scene, Infinity)) nearestM.set(trip, metres);

    const elsewhere = distant.filter((trip) => !nearestM.has(trip));
    const limitM = elsewhere.length > 0 ? outsideDistanceM(graph, closures, elsewhere, scene, unhindered) : 0;
    for (const [trip, metres] of nearestWithin(graph, closures, elsewhere, scene, limitM)) nearestM.set(trip, metres);
  }

  const drives = new Map<T, Drive | null>();
  for (const [metres, party] of groupBy([...nearestM], ([, metres]) => metres)) {
    const limitM = metres + EQUALLY_NEAR_M;
    const own = party.map(([{ starts }]) => ownApproach(graph, closures, starts, scene.position));
    const ends = [...approachesTo(graph, closures, scene.position, limitM), ...own]
      .filter(({ awayM }) => awayM <= limitM)
      .map(({ edge, alongM, awayM }) => ({ edge, alongM, shortM: awayM }));
    const driveFrom = driverTo(graph, closures, pace, ends);
    for (const [trip] of party) drives.set(trip, driveFrom(trip.starts));
  }
  return drives;
}

/** How near to the scene each team can drive, for those that get within the limit. */
function nearestWithin<T extends Trip>(graph: RoadGraph, closures: Closures, trips: T[], scene: Scene, limitM: number) {
  const nearestM = new Map<T, number>();
  let pending = trips.map((trip) => ({ trip, ownM: ownDistanceM(graph, closures, trip, scene) }));
  for (const { trip, ownM } of pending) if (ownM <= limitM) nearestM.set(trip, ownM);

  const upstream = new Upstream(graph, closures);
  const furthestM = Math.min(limitM, Math.max(...pending.map(({ ownM }) => ownM)));
  for (const approach of approachesTo(graph, closures, scene.position, furthestM)) {
    upstream.add(approach);
    pending = pending.filter(({ trip, ownM }) => {
      if (ownM < approach.awayM) return false;
      const arrives = trip.starts.some((start) => upstream.includes(start));
      if (arrives) nearestM.set(trip, approach.awayM);
      return !arrives;
    });
    if (pending.length === 0) break;
  }
  return nearestM;
}

/** How near to the scene the outside world can drive. A team that does as well is not the one that is shut in. */
function outsideDistanceM(graph: RoadGraph, closures: Closures, trips: Trip[], scene: Scene, unhindered: Upstream) {
  const enoughM = (unhindered.metres() - closedM(graph, closures)) * OUTSIDE_SHARE;
  const furthestM = Math.max(...trips.map((trip) => ownDistanceM(graph, closures, trip, scene)));
  const upstream = new Upstream(graph, closures);
  let besideBlocksM = 0;
  for (const approach of approachesTo(graph, closures, scene.position, furthestM)) {
    upstream.add(approach);
    if (closures.has(approach.edge)) besideBlocksM += approach.partM;
    if (upstream.metres() + besideBlocksM >= enoughM) return approach.awayM + EQUALLY_NEAR_M;
  }
  return furthestM;
}

export function ownDistanceM(graph: RoadGraph, closures: Closures, { starts }: Trip, scene: Scene): number {
  return ownApproach(graph, closures, starts, scene.position).awayM;
}

function gatesAround(closures: Closures, scene: Scene): Spot[] {
  const holding = shapesHolding(closures, scene.spots);
  return [...closures].flatMap(([edge, blocks]) =>
    blocks.filter(({ shape }) => holding.includes(shape)).flatMap((block) => gatesOf(closures, edge, block)),
  );
}

function closedM(graph: RoadGraph, closures: Closures): number {
  return [...closures.keys()]
    .filter((edge) => at(graph.isConnected, edge))
    .reduce((sum, edge) => sum + at(graph.edges.lengthM, edge) - totalM(openPartsOf(graph, closures, edge)), 0);
}
