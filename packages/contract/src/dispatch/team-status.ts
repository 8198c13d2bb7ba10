import { type Duty, whyNotReady } from "../organisation/duty.ts";
import type { TeamStatus } from "../organisation/teams.ts";
import type { Assignment } from "./assignments.ts";

/** The steps of an assignment in their order, each with the field that holds its time. */
export const STEPS = [
  { status: "assigned", field: "assignedAt", withPatient: false },
  { status: "en-route", field: "enRouteAt", withPatient: false },
  { status: "on-scene", field: "onSceneAt", withPatient: false },
  { status: "transporting", field: "transportingAt", withPatient: true },
  { status: "at-hospital", field: "atHospitalAt", withPatient: true },
] as const satisfies { status: TeamStatus; field: keyof Assignment; withPatient: boolean }[];

export type Step = (typeof STEPS)[number];

const FREE_STATUSES: TeamStatus[] = ["at-station", "available"];

export const canTakeWork = (status: TeamStatus): boolean => FREE_STATUSES.includes(status);

/** Whether a team is free, on duty and has its least crew. Any other is only sent by choice. */
export const isReady = (team: Duty & { status: TeamStatus }, atMs: number): boolean =>
  canTakeWork(team.status) && !whyNotReady(team, atMs);

export const isHeadingToScene = (status: TeamStatus): boolean => status === "assigned" || status === "en-route";

/** Steps may be skipped, so any step from the arrival onwards shows that the team was there. */
export const reachedScene = (assignment: Assignment): boolean =>
  Boolean(assignment.onSceneAt ?? assignment.transportingAt ?? assignment.atHospitalAt);

/** Whether an action has this team, or has had it. A team that was called away has left its work undone. */
export const servesAction = (assignment: Assignment): boolean =>
  !assignment.endedAt || (reachedScene(assignment) && !assignment.wasDiverted);

/** The statuses that a team can go on to, the usual one first. */
export function nextStatuses(status: TeamStatus, carriesPatients: boolean): TeamStatus[] {
  switch (status) {
    case "at-station":
      return ["available", "out-of-service"];
    case "available":
      return ["at-station", "out-of-service"];
    case "out-of-service":
      return ["available", "at-station"];
    case "assigned":
      return ["en-route", "on-scene", "available", "out-of-service"];
    case "en-route":
      return ["on-scene", "available", "out-of-service"];
    case "on-scene":
      return carriesPatients ? ["transporting", "available", "out-of-service"] : ["available", "out-of-service"];
    case "transporting":
      return ["at-hospital", "available", "out-of-service"];
    case "at-hospital":
      return ["available", "out-of-service"];
  }
}
