import type { LineString, LonLat, Point } from "@gripboard/contract";
import { drivesTo } from "@gripboard/routing";
import type { RunOptions } from "../../platform/threads/pool.ts";
import { computation } from "../../platform/threads/tasks.ts";
import { openRoads, type Roads } from "./roads.ts";

/** `geometry` is null unless it was asked for. */
export type Drive = { seconds: number; metres: number; shortM: number; geometry: LineString | null };

type Wishes = { withGeometry?: boolean; ignoresClosures?: boolean };

type Question = Wishes & { roads: Roads; origins: LonLat[]; to: LonLat };

const findDrives = computation(
  "drives",
  "drives",
  ({ roads, origins, to, withGeometry, ignoresClosures }: Question) => {
    const { graph, settings, closures } = openRoads(roads);
    return drivesTo(graph, origins, to, settings, ignoresClosures ? undefined : closures).map((found): Drive | null => {
      if (!found) return null;
      const { path, ...cost } = found;
      return { ...cost, geometry: withGeometry ? { type: "LineString", coordinates: path() } : null };
    });
  },
);

/** Finds the drives from all origins in one search. The drive of an unknown origin is null. */
export async function drive(
  roads: Roads,
  origins: (Point | null | undefined)[],
  to: LonLat,
  { signal, priority, ...wishes }: Wishes & RunOptions = {},
): Promise<(Drive | null)[]> {
  const known = origins.flatMap((origin) => (origin ? [origin.coordinates] : []));
  const drives =
    known.length > 0 ? await findDrives({ roads, origins: known, to, ...wishes }, { signal, priority }) : [];
  const remaining = drives.values();
  return origins.map((origin) => (origin && remaining.next().value) ?? null);
}
