import { groupBy, type Id, type LonLat } from "@gripboard/contract";
import { LRUCache } from "lru-cache";
import type { RoadServices, SharedGraph } from "../../geo/roads/graph.ts";
import { type Drive, driveToEach, type Origin } from "./drive.ts";
import { type Goal, goalAt } from "./goal.ts";
import { currentRoads, type Roads } from "./roads.ts";

const MAX_CACHED = 5000;

/** A dispatcher who is choosing a team waits for no more than this many other drives. */
const GOALS_PER_TURN = 8;

/** A plan's entrance that has moved takes effect within this time. */
const CACHED_MS = 60_000;

const goalsByGraph = new WeakMap<SharedGraph, LRUCache<string, Goal>>();

/** By team, since the drive from an earlier position is never needed again. */
const drivesByRoads = new WeakMap<Roads, LRUCache<Id, { key: string; drive: Promise<Drive | null> }>>();

type Trip = { teamId: Id; origin: Origin | null; scene: LonLat };

/** Only the teams that have moved are routed again, because desks and phones ask every few seconds. */
export async function remainingDrives(services: RoadServices, trips: Trip[]): Promise<Map<Id, Drive | null>> {
  const roads = await currentRoads(services);
  const limits = { max: MAX_CACHED, ttl: CACHED_MS };
  const cache = {
    goals: goalsByGraph.get(roads.graph) ?? new LRUCache(limits),
    drives: drivesByRoads.get(roads) ?? new LRUCache(limits),
  };
  goalsByGraph.set(roads.graph, cache.goals);
  drivesByRoads.set(roads, cache.drives);

  async function goalOf(scene: LonLat): Promise<Goal> {
    const goal = cache.goals.get(String(scene)) ?? (await goalAt(services, scene));
    cache.goals.set(String(scene), goal, { noUpdateTTL: true });
    return goal;
  }
  async function route(groups: [Trip, ...Trip[]][]): Promise<(Drive | null)[]> {
    const questions = [];
    for (const group of groups)
      questions.push({ goal: await goalOf(group[0].scene), origins: group.map(({ origin }) => origin) });
    return (await driveToEach(roads, questions, { withGeometry: true, withDelay: true, priority: -1 })).flat();
  }

  const drives = new Map<Id, Promise<Drive | null>>();
  for (const trip of trips) {
    const known = cache.drives.get(trip.teamId);
    if (known?.key === JSON.stringify(trip)) drives.set(trip.teamId, known.drive);
  }
  const moved = trips.filter(({ teamId }) => !drives.has(teamId));
  const groups = [...groupBy(moved, ({ scene }) => String(scene)).values()];
  // A drive is shared from the moment that it is asked for. Each turn waits for the one before it.
  for (let found = Promise.resolve<(Drive | null)[]>([]); groups.length > 0; ) {
    const turn = groups.splice(0, GOALS_PER_TURN);
    found = found.then(() => route(turn));
    for (const [index, trip] of turn.flat().entries()) {
      const drive = found.then((all) => all[index] ?? null);
      drive.catch(() => cache.drives.delete(trip.teamId));
      drives.set(trip.teamId, drive);
      cache.drives.set(trip.teamId, { key: JSON.stringify(trip), drive });
    }
  }
  return new Map(await Promise.all([...drives].map(async ([teamId, drive]) => [teamId, await drive] as const)));
}
