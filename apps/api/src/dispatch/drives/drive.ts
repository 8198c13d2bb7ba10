import { groupBy, type Id, type LineString, type LonLat, type ShortReason } from "@gripboard/contract";
import { closesAnyRoad, closuresInTheWay, drivesTo, type Motion, type VehicleSize } from "@gripboard/routing";
import type { RunOptions } from "../../platform/threads/pool.ts";
import { computation } from "../../platform/threads/tasks.ts";
import { secondsIncludingWalk } from "./cost.ts";
import type { Goal } from "./goal.ts";
import { openRoads, type Roads } from "./roads.ts";

/** `geometry` and `delay` are null unless they were asked for. */
export type Drive = {
  seconds: number;
  metres: number;
  shortM: number;
  shortReason: ShortReason | null;
  geometry: LineString | null;
  delay: { seconds: number; closureIds: Id[] } | null;
};

export type Origin = { position: LonLat; size: VehicleSize; isUrgent: boolean; motion?: Motion };

/** The fields of a team type's size, for `json_build_object`. */
export const SIZE_FIELDS_SQL = "'heightM', height_m, 'widthM', width_m, 'weightT', weight_t";

export const sizeOf = ({ heightM, widthM, weightT }: VehicleSize): VehicleSize => ({ heightM, widthM, weightT });

type Wishes = { withGeometry?: boolean; withDelay?: boolean };
type Question = Wishes & { roads: Roads; origins: (Origin | null)[]; goal: Goal };

const totalSeconds = ({ seconds, shortM }: Pick<Drive, "seconds" | "shortM">) =>
  secondsIncludingWalk({ seconds, shortMetres: shortM }) ?? 0;

/** One search serves all origins of one size and urgency. */
const findDrives = computation("drives", "drives", ({ roads, origins, goal, withGeometry, withDelay }: Question) => {
  const { graph, settings, closures, closureIds } = openRoads(roads);
  const drives: (Drive | null)[] = origins.map(() => null);
  const known = origins.flatMap((origin, index) => (origin ? { ...origin, index } : []));

  for (const group of groupBy(known, ({ size, isUrgent }) => JSON.stringify([size, isUrgent])).values()) {
    const [{ size, isUrgent }] = group;
    const positions = group.map(({ position }) => position);
    const options = { size, isUrgent, street: goal.street, motions: group.map(({ motion }) => motion ?? null) };
    const found = drivesTo(graph, positions, goal.position, settings, closures, options);
    const usual =
      withDelay && closesAnyRoad(closures)
        ? drivesTo(graph, positions, goal.position, settings, undefined, options)
        : found;

    for (const [row, { index, position, motion = null }] of group.entries()) {
      const own = found[row];
      if (!own) continue;
      const { path, traversals: _, ...cost } = own;
      const delaySeconds = Math.max(0, totalSeconds(own) - totalSeconds(usual[row] ?? own));
      const inTheWay =
        delaySeconds > 0
          ? closuresInTheWay(graph, position, goal.position, settings, closures, { ...options, motions: [motion] })
          : [];
      drives[index] = {
        ...cost,
        geometry: withGeometry ? { type: "LineString", coordinates: path() } : null,
        delay: withDelay
          ? { seconds: delaySeconds, closureIds: inTheWay.flatMap((closure) => closureIds[closure] ?? []) }
          : null,
      };
    }
  }
  return drives;
});

/** The drive of an unknown origin is null. */
export const drive = async (
  roads: Roads,
  origins: (Origin | null)[],
  goal: Goal,
  { signal, priority, ...wishes }: Wishes & RunOptions = {},
): Promise<(Drive | null)[]> =>
  origins.some(Boolean)
    ? findDrives({ roads, origins, goal, ...wishes }, { signal, priority })
    : origins.map(() => null);
