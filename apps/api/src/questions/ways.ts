import {
  type Assignment,
  type Id,
  type Instant,
  instantAt,
  pointAt,
  STEPS,
  type TeamStatus,
  type Way,
} from "@gripboard/contract";
import { stagesOf } from "@gripboard/temporal";
import type { Db } from "../database/sql.ts";
import { tenths } from "../drives/roads.ts";
import { movesDuring, type Stretch } from "./history.ts";

type Phase = Stretch & { status: TeamStatus | null };

export async function wayOf(db: Db, teamId: Id, callSign: string, phases: Phase[]): Promise<Way> {
  const way: Way = { teamId, callSign, metres: 0, movingSeconds: 0, stages: [] };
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
        metres: tenths(metres),
        meanMPerS: tenths(metres / seconds),
        topMPerS: tenths(topMPerS),
        geometry: kind !== "leg" && rest ? pointAt(rest) : { type: "LineString", coordinates: line },
      });
    }
  }
  return { ...way, metres: tenths(way.metres), movingSeconds: tenths(way.movingSeconds) };
}

/** From each step that was reported to the next. */
export function phasesOf(assignment: Assignment, now: Instant): Phase[] {
  const steps = STEPS.flatMap(({ status, field }) => (assignment[field] ? { status, from: assignment[field] } : []));
  return steps.map((step, index) => ({ ...step, to: steps[index + 1]?.from ?? assignment.endedAt ?? now }));
}
