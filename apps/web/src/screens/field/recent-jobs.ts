import type { FieldView, Id, Instant } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";

/** A job that the crew can still report on. `seenAt` is when the phone last saw the team on it. */
export type RecentJob = { actionId: Id; incidentId: Id; seenAt: Instant };

/** A crew often writes its report on the way back. */
const REPORT_WITHIN_MS = HOUR_MS;

export function withJob(jobs: RecentJob[], { at, team, job }: FieldView): RecentJob[] {
  const assignment = job?.incident.assignments.find(({ id }) => id === team.assignmentId);
  if (!assignment) return jobs;
  const { actionId, incidentId } = assignment;
  return [{ actionId, incidentId, seenAt: at }, ...jobs.filter((each) => each.actionId !== actionId).slice(0, 1)];
}

export const isRecent = ({ seenAt }: RecentJob, nowMs: number): boolean =>
  nowMs - Date.parse(seenAt) < REPORT_WITHIN_MS;
