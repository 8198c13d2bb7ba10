import {
  type Action,
  type Assignment,
  type BodyOf,
  type Id,
  type Instant,
  reachedScene,
  type Team,
  type TeamStatus,
} from "@gripboard/contract";
import { getOpenAction, serviceOf } from "../actions/queries.ts";
import { latest } from "../clock.ts";
import { selectEntities } from "../journal/tables.ts";
import type { Tx } from "../journal/tx.ts";
import { getValue } from "../lookups/queries.ts";
import { badField, Refusal } from "../refusal.ts";
import { lastStateChangeAt, whoHas } from "./queries.ts";

export async function assignTeam(tx: Tx, actionId: Id, request: BodyOf<"assignTeam">): Promise<Assignment> {
  const action = await getOpenAction(tx.db, actionId);
  const team = await tx.get("team", request.teamId);
  const { callSign } = team;
  if (team.assignmentId) throw new Refusal("team-busy", { callSign, ...(await whoHas(tx.db, team.assignmentId)) });
  if (team.status === "out-of-service") throw new Refusal("team-out-of-service", { callSign });
  const { service } = await getValue(tx.db, "team-types", team.type);
  if (service !== (await serviceOf(tx.db, action))) throw new Refusal("team-wrong-service", { callSign });

  const at = tx.happenedAt(request.observedAt, "observedAt");
  if (at < action.raisedAt) throw badField("observedAt", "Lies before the action was raised");
  if (at < team.statusAt) throw badField("observedAt", `Lies before the last status of ${callSign}`);

  const assignment = await tx.create(
    "assignment",
    "assignment.made",
    {
      incidentId: action.incidentId,
      actionId,
      teamId: team.id,
      assignedAt: at,
      enRouteAt: null,
      onSceneAt: null,
      transportingAt: null,
      atHospitalAt: null,
      endedAt: null,
    },
    at,
  );
  await setStatus(tx, team.id, "assigned", at, assignment.id);
  await updateProgress(tx, actionId, at);
  return assignment;
}

/** Every status entry sets all three fields, so that the last one alone gives a team's status at any instant. */
export function setStatus(tx: Tx, teamId: Id, status: TeamStatus, at: Instant, assignmentId: Id | null): Promise<Team> {
  return tx.change("team", "team.status", teamId, { status, statusAt: at, assignmentId }, at);
}

export async function endAssignment(tx: Tx, assignment: Assignment, status: TeamStatus, at: Instant): Promise<void> {
  await tx.change("assignment", "assignment.ended", assignment.id, { endedAt: at }, at);
  await setStatus(tx, assignment.teamId, status, at, null);
}

export async function releaseTeams(tx: Tx, action: Action): Promise<void> {
  const open = await selectEntities(tx.db, "assignment").where("actionId", action.id).whereNull("endedAt");
  for (const assignment of open) await endAssignment(tx, assignment, "available", tx.now);
}

/** An action is in progress while a team is on it or has been there. If all turn back first, it waits again. */
export async function updateProgress(tx: Tx, actionId: Id, at: Instant): Promise<void> {
  const action = await tx.get("action", actionId);
  const assignments = await selectEntities(tx.db, "assignment").where("actionId", actionId);
  const served = assignments.some((assignment) => !assignment.endedAt || reachedScene(assignment));
  if (action.state !== (served ? "pending" : "in-progress")) return;

  // A late report must still decide the present state, so it is not dated before the change that it follows.
  const ends = served ? [] : assignments.map(({ endedAt }) => endedAt);
  const since = latest(at, await lastStateChangeAt(tx.db, actionId), ...ends);
  if (served) await tx.change("action", "action.started", actionId, { state: "in-progress" }, since);
  else await tx.change("action", "action.requeued", actionId, { state: "pending" }, since);
}
