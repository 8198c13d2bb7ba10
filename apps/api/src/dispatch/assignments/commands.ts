import {
  type Action,
  type Assignment,
  type BodyOf,
  type Id,
  type Instant,
  isHeadingToScene,
  location,
  servesAction,
  type Team,
  type TeamStatus,
  whereIs,
} from "@gripboard/contract";
import { getHospital } from "../../geo/places/queries.ts";
import { getTeam } from "../../organisation/teams/queries.ts";
import { placeAfterStatuses, setStatus } from "../../organisation/teams/status.ts";
import { loadTurnOuts } from "../../organisation/teams/turn-out.ts";
import { latest } from "../../platform/clock.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { getOpenAction, NOT_HELD, serviceOf, urgencyOf } from "../actions/queries.ts";
import { pageCrew } from "../pages/paging.ts";
import { roundOf } from "../rounds/queries.ts";
import { movePassengers } from "./passengers.ts";
import { describeAssignment, hospitalAt, nextStatusAt, wasBounded } from "./queries.ts";

/** With `isSilent` the crew isn't paged, as when it goes on to the next job of its round. */
export async function assignTeam(
  tx: Tx,
  id: Id,
  request: BodyOf<"assignTeam">,
  { isSilent = false } = {},
): Promise<Assignment> {
  const action = await getOpenAction(tx.db, id);
  const actionId = action.id;
  const { formedAt, statusAt } = await tx.get("team", request.teamId);
  await placeAfterStatuses(tx, request.teamId, request.observedAt);
  const at = tx.happenedAfter(
    request.observedAt,
    notBefore(action.raisedAt, "before-action-raised"),
    notBefore(formedAt, "before-team-formed"),
  );
  const moment = at < statusAt ? momentOf({ at }) : undefined;
  const team = await getTeam(tx.db, request.teamId, Date.parse(at), moment);
  const { callSign } = team;

  if (team.disbandedAt) throw new Refusal("team-disbanded", { callSign });

  const type = await getValue(tx.db, "team-types", team.type);
  if (team.assignmentId && request.divert && !moment) await divert(tx, team, team.assignmentId, action, at);
  else if (team.assignmentId)
    throw new Refusal("team-busy", { callSign, ...(await describeAssignment(tx.db, team.assignmentId)) });
  if (team.status === "out-of-service") throw new Refusal("team-out-of-service", { callSign });
  if (type.service !== (await serviceOf(tx.db, action))) throw new Refusal("team-wrong-service", { callSign });

  const assignment = await tx.create(
    "assignment",
    "assignment.made",
    {
      incidentId: action.incidentId,
      actionId,
      teamId: team.id,
      callSign,
      origin: location.nullable().parse(whereIs(team)),
      turnOutSeconds: team.status === "at-station" ? (await loadTurnOuts(tx.db, Date.parse(at)))(team, type) : 0,
      hospitalId:
        action.destination && type.carriesPatients ? await hospitalAt(tx.db, action.destination.location) : null,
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
  if (action.heldAt) await tx.change("action", "action.released", actionId, NOT_HELD, latest(at, action.heldAt));
  await updateProgress(tx, actionId, at);
  if (!isSilent && !moment) await pageCrew(tx, team, assignment);

  // A backdated assignment for a team that has since had another status can't last beyond that status. Nobody
  // released the team then, so the entry has a name of its own.
  const endedAt = moment && (await nextStatusAt(tx.db, team.id, at, tx.now));
  return endedAt ? tx.change("assignment", "assignment.bounded", assignment.id, { endedAt }, endedAt) : assignment;
}

async function divert(tx: Tx, team: Team, assignmentId: Id, to: Action, at: Instant): Promise<void> {
  const from = await tx.get("action", (await tx.get("assignment", assignmentId)).actionId);
  const lessUrgent = (await urgencyOf(tx.db, from.priority)) > (await urgencyOf(tx.db, to.priority));
  const isAtJobOfRound = team.status === "on-scene" && (await roundOf(tx.db, team.id))?.actionIds.includes(from.id);
  if (!lessUrgent || !(isHeadingToScene(team.status) || isAtJobOfRound))
    throw new Refusal("team-not-divertible", { callSign: team.callSign });
  await tx.change("assignment", "assignment.diverted", assignmentId, { endedAt: at, wasDiverted: true }, at);
  await updateProgress(tx, from.id, at);
}

export async function chooseHospital(tx: Tx, id: Id, { hospitalId, observedAt }: BodyOf<"chooseHospital">) {
  const assignment = await tx.get("assignment", id);
  const team = await tx.get("team", assignment.teamId);
  if (!(await getValue(tx.db, "team-types", team.type)).carriesPatients) {
    throw badField("hospitalId", "carries-no-patients", { callSign: team.callSign });
  }
  await getHospital(tx.db, hospitalId);
  const at = tx.happenedAfter(observedAt, notBefore(assignment.assignedAt, "before-team-assigned"));
  await tx.edit("assignment", "assignment.hospital-chosen", assignment, { hospitalId }, at);
  await movePassengers(tx, id, at);
}

/** Ends an assignment. If it had ended later, that end and the team's release at that time are overruled. */
export async function endAssignment(tx: Tx, assignment: Assignment, status: TeamStatus, at: Instant): Promise<void> {
  const { id, teamId, endedAt } = assignment;
  await tx.change("assignment", "assignment.ended", id, { endedAt: at }, at);
  if (endedAt) await tx.change("assignment", "assignment.corrected", id, { endedAt: at }, endedAt);
  const release = endedAt && ({ at: endedAt, status: "available", assignmentId: null } as const);
  const wasReleased = release && !(await wasBounded(tx.db, id, release.at));
  await setStatus(tx, teamId, status, at, null, { replaces: wasReleased ? [release] : [] });
}

/** An action is in progress once a team is assigned, and returns to pending if all teams leave before arriving. */
export async function updateProgress(tx: Tx, actionId: Id, at: Instant): Promise<void> {
  const action = await tx.get("action", actionId);
  const assignments = await selectEntities(tx.db, "assignment").where("actionId", actionId);
  const served = assignments.some(servesAction);
  if (action.state !== (served ? "pending" : "in-progress")) return;

  // The change is never dated before the action's last one, so that a late report still decides the current state.
  const ends = served ? [] : assignments.map(({ endedAt }) => endedAt);
  const since = latest(at, await lastChangeAt(tx.db, "action", actionId), ...ends);
  if (served) await tx.change("action", "action.started", actionId, { state: "in-progress" }, since);
  else await tx.change("action", "action.requeued", actionId, { state: "pending" }, since);
}

/** Releases the team that a relief has come for, unless it has left already or is taking a patient away. */
export async function releaseRelieved(tx: Tx, relievedId: Id, arrivedAt: Instant): Promise<void> {
  const relieved = await tx.get("assignment", relievedId);
  if (relieved.endedAt || relieved.transportingAt || relieved.atHospitalAt) return;
  const at = latest(arrivedAt, (await tx.get("team", relieved.teamId)).statusAt);
  await endAssignment(tx, relieved, "available", at);
  await updateProgress(tx, relieved.actionId, at);
}
