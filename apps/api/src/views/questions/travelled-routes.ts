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
import { roundToTenths } from "../../dispatch/drives/cost.ts";
import { latest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { type KnownPeriod, movesDuring } from "./history.ts";

type Phase = KnownPeriod & { status: TeamStatus | null };

export async function travelledRouteOf(db: Db, teamId: Id, callSign: string, phases: Phase[]): Promise<TravelledRoute> {
  const route: TravelledRoute = { teamId, callSign, metres: 0, movingSeconds: 0, stages: [] };
  for (const { status, ...period } of phases) {
    for (const { kind, fromMs, toMs, line, metres, topMPerS } of stagesOf(await movesDuring(db, teamId, period))) {
      const seconds = (toMs - fromMs) / 1000;
      const lastPoint = line.at(-1);
      route.metres += metres;
      route.movingSeconds += kind === "leg" ? seconds : 0;
      route.stages.push({
        kind,
        status,
        startedAt: instantAt(fromMs),
        endedAt: instantAt(toMs),
        metres: roundToTenths(metres),
        meanMPerS: roundToTenths(metres / seconds),
        topMPerS: roundToTenths(topMPerS),
        geometry: kind !== "leg" && lastPoint ? pointAt(lastPoint) : { type: "LineString", coordinates: line },
      });
    }
  }
  return { ...route, metres: roundToTenths(route.metres), movingSeconds: roundToTenths(route.movingSeconds) };
}

/** Splits an assignment into phases, each from one reported step to the next. */
export function phasesOf(assignment: Assignment, now: Instant): Phase[] {
  const steps = STEPS.flatMap(({ status, field }) => (assignment[field] ? { status, from: assignment[field] } : []));
  return steps.map((step, index) => ({
    ...step,
    to: latest(step.from, steps[index + 1]?.from ?? assignment.endedAt ?? now),
  }));
}
