import { groupBy, type Id, type LonLat } from "@gripboard/contract";
import { LRUCache } from "lru-cache";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { type Drive, driveToEach, type Origin } from "./drive.ts";
import { type Goal, goalAt } from "./goal.ts";
import { currentRoads, type Roads } from "./roads.ts";

const MAX_CACHED = 5000;

/** A dispatcher who is choosing a team waits for no more than this many other drives. */
const GOALS_PER_TURN = 8;

/** A plan's entrance that has moved takes effect within this time. */
const CACHED_MS = 60_000;

const newCache = () => ({
  goals: new LRUCache<string, Goal>({ max: MAX_CACHED, ttl: CACHED_MS }),
  /** By team, since an earlier position's drive is never needed again. */
  drives: new LRUCache<Id, { key: string; drive: Drive | null }>({ max: MAX_CACHED, ttl: CACHED_MS }),
});
const cacheByRoads = new WeakMap<Roads, ReturnType<typeof newCache>>();

type Trip = { teamId: Id; origin: Origin | null; scene: LonLat };

/** Only the teams that have moved are routed again, because desks and phones ask every few seconds. */
export async function remainingDrives(services: RoadServices, trips: Trip[]): Promise<Map<Id, Drive | null>> {
  const roads = await currentRoads(services);
  const cache = cacheByRoads.get(roads) ?? newCache();
  cacheByRoads.set(roads, cache);
  const drives = new Map<Id, Drive | null>();
  for (const trip of trips) {
    const known = cache.drives.get(trip.teamId);
    if (known?.key === JSON.stringify(trip)) drives.set(trip.teamId, known.drive);
  }

  const groups = [
    ...groupBy(
      trips.filter(({ teamId }) => !drives.has(teamId)),
      ({ scene }) => String(scene),
    ),
  ];
  while (groups.length > 0) {
    const turn = groups.splice(0, GOALS_PER_TURN);
    const questions = [];
    for (const [key, group] of turn) {
      const goal = cache.goals.get(key) ?? (await goalAt(services, group[0].scene));
      cache.goals.set(key, goal, { noUpdateTTL: true });
      questions.push({ goal, origins: group.map(({ origin }) => origin) });
    }
    const found = (await driveToEach(roads, questions, { withGeometry: true, withDelay: true, priority: -1 })).flat();
    for (const [index, trip] of turn.flatMap(([, group]) => group).entries()) {
      const drive = found[index] ?? null;
      drives.set(trip.teamId, drive);
      cache.drives.set(trip.teamId, { key: JSON.stringify(trip), drive });
    }
  }
  return drives;
}
