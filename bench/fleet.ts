import { type Box, type LonLat, pointAt } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import type { Site } from "./site.ts";

export const TEAMS = 2000;

export const COUNTRY: Box = [3.8, 51.3, 6.8, 53.1];

const LOOP_RADIUS_DEG = { lon: 0.0146, lat: 0.009 };
const LOOP_MS_PER_RADIAN = 70_000;

export function spotsIn([west, south, east, north]: Box, count: number, seed = 112): LonLat[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [random.between(west, east), random.between(south, north)]);
}

/** Creates a team at each position. The teams get the ids from 1 up, in this order. */
export async function formTeams({ call }: Site, spots: LonLat[], formedAt?: string): Promise<void> {
  for (const [index, spot] of spots.entries())
    await call("createTeam", { body: { callSign: `T${index + 1}`, type: "pump", location: pointAt(spot), formedAt } });
}

/** A team's position as it drives a circle of 1 km radius round its base, at about 50 km/h. */
export function whereAt([lon, lat]: LonLat, ms: number): LonLat {
  const angle = ms / LOOP_MS_PER_RADIAN + lon * 1000;
  return [lon + LOOP_RADIUS_DEG.lon * Math.cos(angle), lat + LOOP_RADIUS_DEG.lat * Math.sin(angle)];
}

/** Enrols a tracker for each team, and returns their OsmAnd paths. */
export async function enrolTrackers({ call }: Site): Promise<string[]> {
  const paths: string[] = [];
  for (let id = 1; id <= TEAMS; id++)
    paths.push(new URL((await call("enrolTracker", { params: { id } })).osmandUrl).pathname);
  return paths;
}

export const osmandQuery = ([lon, lat]: LonLat, ms: number) =>
  `?lat=${lat.toFixed(6)}&lon=${lon.toFixed(6)}&timestamp=${ms}&speed=27&bearing=90&batt=80`;

export const REPORT_EVERY_MS = 5000;
const TICK_MS = 10;

/** Each team reports every five seconds, evenly spread, until the returned function is called. */
export function keepReporting({ fastRequest }: Site, homes: LonLat[], paths: string[]): () => Promise<void> {
  const startMs = Date.now();
  const underWay = new Set<Promise<unknown>>();
  let sent = 0;
  const timer = setInterval(() => {
    const nowMs = Date.now();
    for (; sent < ((nowMs - startMs) / REPORT_EVERY_MS) * TEAMS; sent++) {
      const report = fastRequest(
        paths[sent % TEAMS] + osmandQuery(whereAt(homes[sent % TEAMS] ?? [0, 0], nowMs), nowMs),
      );
      underWay.add(report);
      report.then(() => underWay.delete(report));
    }
  }, TICK_MS);
  return async () => {
    clearInterval(timer);
    await Promise.all(underWay);
  };
}
