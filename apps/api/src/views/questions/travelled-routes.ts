import {
  type Assignment,
  type Id,
  type Instant,
  instantAt,
  pointAt,
  STEPS,
  type TeamStatus,
  type TravelledRoute,
} from "@gripboard/contract";
import { stagesOf } from "@gripboard/temporal";
import { roundToTenths } from "../../dispatch/drives/roads.ts";
import type { Db } from "../../platform/database/sql.ts";
import { type KnownPeriod, movesDuring } from "./history.ts";

type Phase = KnownPeriod & { status: TeamStatus | null };

export async function travelledRouteOf(db: Db, teamId: Id, callSign: string, phases: Phase[]): Promise<TravelledRoute> {
  const way: TravelledRoute = { teamId, callSign, metres: 0, movingSeconds: 0, stages: [] };
  for (const { status, ...stretch } of phases) {
    for (const { kind, fromMs, toMs, line, metres, topMPerS } of stagesOf(await movesDuring(db, teamId, stretch))) {
      const seconds = (toMs - fromMs) / 1000;
      const rest = line.at(-1);
      way.metres += metres;
      way.movingSeconds += kind === "leg" ? seconds : 0;
      way.stages.push({
        kind,
        status,
        startedAt: instantAt(fromMs),
        endedAt: instantAt(toMs),
        metres: roundToTenths(metres),
        meanMPerS: roundToTenths(metres / seconds),
        topMPerS: roundToTenths(topMPerS),
        geometry: kind !== "leg" && rest ? pointAt(rest) : { type: "LineString", coordinates: line },
      });
    }
  }
  return { ...way, metres: roundToTenths(way.metres), movingSeconds: roundToTenths(way.movingSeconds) };
}

/** From each step that was reported to the next. */
export function phasesOf(assignment: Assignment, now: Instant): Phase[] {
  const steps = STEPS.flatMap(({ status, field }) => (assignment[field] ? { status, from: assignment[field] } : []));
  return steps.map((step, index) => ({ ...step, to: steps[index + 1]?.from ?? assignment.endedAt ?? now }));
}
