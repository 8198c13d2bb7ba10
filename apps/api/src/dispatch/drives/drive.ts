import { groupBy, type Id, type LineString, type LonLat, type ShortReason } from "@gripboard/contract";
import {
  type Closures,
  closuresInTheWay,
  fastestDrivesTo,
  isClear,
  type Motion,
  NO_CLOSURES,
  secondsIncludingWalk,
  type VehicleSize,
} from "@gripboard/routing";
import type { RunOptions } from "../../platform/threads/pool.ts";
import { computation } from "../../platform/threads/tasks.ts";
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

export type Origin = { position: LonLat; size: VehicleSize; isUrgent: boolean; motion?: Motion; waitSeconds?: number };

/** The fields of a team type's size, for `json_build_object`. */
export const SIZE_FIELDS_SQL = "'heightM', height_m, 'widthM', width_m, 'weightT', weight_t";

export const sizeOf = ({ heightM, widthM, weightT }: VehicleSize): VehicleSize => ({ heightM, widthM, weightT });

/** With `count`, only that many of the fastest are sure to get a drive. */
type Wishes = { withGeometry?: boolean; withDelay?: boolean; count?: number };
type Question = { origins: (Origin | null)[]; goal: Goal };

const totalSeconds = ({ seconds, shortM }: Pick<Drive, "seconds" | "shortM">) => secondsIncludingWalk(seconds, shortM);

/** One search serves all origins of one size and urgency. */
function answer(roads: Roads, { origins, goal }: Question, { withGeometry, withDelay, count = Infinity }: Wishes) {
  const { graph, settings, closures, closureIds } = openRoads(roads);
  const drives: (Drive | null)[] = origins.map(() => null);
  const known = origins.flatMap((origin, index) => (origin ? { ...origin, index } : []));

  for (const group of groupBy(known, ({ size, isUrgent }) => JSON.stringify([size, isUrgent])).values()) {
    const [{ size, isUrgent }] = group;
    const positions = group.map(({ position }) => position);
    const options = { size, isUrgent, street: goal.street, motions: group.map(({ motion }) => motion ?? null) };
    const race = { ...options, count, waitSeconds: group.map(({ waitSeconds = 0 }) => waitSeconds) };
    const driveWith = (some: Closures) => fastestDrivesTo(graph, positions, goal.position, settings, some, race);
    const usual = withDelay ? driveWith(NO_CLOSURES) : [];
    const found = withDelay && usual.every((each) => isClear(each, closures)) ? usual : driveWith(closures);

    for (const [row, { index, position, motion = null }] of group.entries()) {
      const own = found[row];
      if (!own) continue;
      const { path, seconds, metres, shortM, shortReason } = own;
      const delaySeconds = Math.max(0, totalSeconds(own) - totalSeconds(usual[row] ?? own));
      const inTheWay =
        delaySeconds > 0
          ? closuresInTheWay(graph, position, goal.position, settings, closures, { ...options, motions: [motion] })
          : [];
      drives[index] = {
        seconds,
        metres,
        shortM,
        shortReason,
        geometry: withGeometry ? { type: "LineString", coordinates: path() } : null,
        delay: withDelay
          ? { seconds: delaySeconds, closureIds: inTheWay.flatMap((closure) => closureIds[closure] ?? []) }
          : null,
      };
    }
  }
  return drives;
}

const answerAll = computation(
  "drives",
  "drives",
  ({ roads, questions, wishes }: { roads: Roads; questions: Question[]; wishes: Wishes }) =>
    questions.map((question) => answer(roads, question, wishes)),
);

/** The drive of an unknown origin is null. */
export const driveToEach = async (
  roads: Roads,
  questions: Question[],
  { signal, priority, ...wishes }: Wishes & RunOptions = {},
): Promise<(Drive | null)[][]> =>
  questions.some(({ origins }) => origins.some(Boolean))
    ? answerAll({ roads, questions, wishes }, { signal, priority })
    : questions.map(({ origins }) => origins.map(() => null));

export const drive = async (roads: Roads, origins: (Origin | null)[], goal: Goal, wishes?: Wishes & RunOptions) =>
  (await driveToEach(roads, [{ origins, goal }], wishes))[0] ?? [];
